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
        FieldData table = FieldData.Read(map, reading, log.Notices);
        var places = new TargetPoints(table.Points, input.Space.Adopt(table.Points));
        log.Assume("check", "Checked at", table.Points.Records.Description);
        places.WarnIfFar(input.At, log);
        return new(table.Points, new(places.At, table.Values, table.Sigmas));
    }

    /// <summary>Presents how a field did at these points.</summary>
    public void AddTo(ResultBuilder result, SurfaceCheck check, Field field)
    {
        result.AddTable(Table(check, field));
        result.AddSummary(
            Entry.Of("check_rms", "Check RMS", check.Rms, field.UnitName).AsHeadline(),
            Entry.Of("check_mean", "Check mean", check.Mean, field.UnitName, Field.ErrorDigits),
            Entry.Share("check_coverage95", "Check points within 95%", check.Coverage.Share).AsHeadline()
        );
        result.AddNotices(check.Notices.Select(notice => Located(notice, check)));
        if (check.Count > 0)
            result.AddLead(Lead(check, field));
    }

    private static string Lead(SurfaceCheck check, Field field)
    {
        string points = Wording.Count(check.Count, "independent check point");
        string error = $"At {points} the error is {field.Amount(check.Rms)} RMS";
        if (check.Coverage.Count == 0)
            return $"{error}.";
        return $"{error}, and {100 * check.Coverage.Share:0}% of them lie within their 95% intervals.";
    }

    private OutputTable Table(SurfaceCheck check, Field field)
    {
        Column[] columns =
        [
            field.Column("observed", i => Known.Values[i]),
            field.Column("value", i => check.Predicted.Values[i]),
            field.Column("sigma", i => check.Predicted.Sigmas[i]),
            field.Column("residual", i => check.Residuals[i]),
        ];
        return OutputTable.OfPoints("check", "Check points", Points.Records.Id, Known.Locations, columns) with
        {
            IsNotable = i => check.Covers(i) == false,
            Elevation = "observed",
        };
    }

    /// <summary>The library knows neither the file nor the ids.</summary>
    private Notice Located(Notice notice, SurfaceCheck check)
    {
        string[] IdsWhere(Func<int, bool> test) => [.. Rows.Where(Known.Count, test).Select(Points.Records.Id)];

        string file = Points.File.Name;
        return notice.Code switch
        {
            "check-outside-model" => notice with
            {
                Message = $"{file}: {notice.Message}",
                File = file,
                Ids = IdsWhere(i => !double.IsFinite(check.Residuals[i])),
            },
            "low-check-coverage" => notice with { File = file, Ids = IdsWhere(i => check.Covers(i) == false) },
            _ => notice,
        };
    }
}
