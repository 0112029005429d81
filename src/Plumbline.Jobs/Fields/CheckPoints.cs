using Plumbline.Formats.Points;
using Plumbline.Jobs.Points;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Fields;

/// <summary>The known values of <c>--check</c>.</summary>
/// <param name="Points">As the file has them.</param>
/// <param name="Known">In the coordinates and the unit of the data.</param>
internal sealed record CheckPoints(PointSet Points, ScalarData Known)
{
    /// <summary>Null without <c>--check</c>.</summary>
    public static CheckPoints? Read(Request request, FieldInput input, InputLog log)
    {
        if (request.CheckTable() is not { } map)
            return null;

        var reading = new FieldReading(input.Terms.Kind)
        {
            PreferGeographic = input.Space.IsGeographic,
            Crs = input.Space.Crs,
            Like = input.Table,
        };
        CovariateInput.ReserveLike(input.Columns.Covariates, map);
        FieldData table = FieldData.Read(map, reading, log.Notices);
        if (input.Estimator.IsLogarithmic)
            LogInput.RequirePositive(table);
        var places = new TargetPoints(table.Points, input.Space.Adopt(table.Points));
        log.Assume("check", "Checked at", table.Points.Records.Description);
        places.WarnIfFar(input.At, log);
        return new(table.Points, new(places.At, table.Values, table.Sigmas));
    }
}
