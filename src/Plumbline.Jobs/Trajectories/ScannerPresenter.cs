using System.Text;
using Plumbline.Formats.Tables;
using Plumbline.Geodesy;
using Plumbline.Jobs.Results;
using Plumbline.Trajectories;

namespace Plumbline.Jobs.Trajectories;

/// <summary>Presents a scanner's circle, and its matrix if the antenna's offset is given.</summary>
internal sealed class ScannerPresenter(ScannerPose pose, TrackFrame frame, TrajectorySettings settings)
{
    /// <summary>A sigma shows two digits, but on a track without noise no more decimals than these.</summary>
    private const int MostDecimals = 7;

    /// <summary>
    /// With so many, the rounding of the matrix moves a point a kilometre away by about a micrometre.
    /// </summary>
    private const int MatrixDecimals = 9;

    private static readonly string[] MatrixColumns = ["x", "y", "z", "shift"];

    public void AddTo(ResultBuilder result)
    {
        AddEstimate(result, "centre_easting", "Centre, east", pose.Centre.East, "m");
        AddEstimate(result, "centre_northing", "Centre, north", pose.Centre.North, "m");
        AddEstimate(result, "centre_up", "Antenna, up", pose.Centre.Up, "m");
        AddEstimate(result, "radius", "Radius", pose.Radius, "m");
        AddEstimate(result, "angular_rate", "Rate, clockwise", pose.AngularRate, "deg/s");
        AddEstimate(result, "start_azimuth", "Start azimuth", pose.StartAzimuth, "deg");
        AddGeodeticCentre(result);
        result.AddSummary(
            Entry.Of("turns", "Turns", pose.Turns, unit: null),
            Entry.Of("drift", "Drift over the track", pose.Drift, "m", digits: 2),
            Entry.Of("standstills", "Standstills", pose.Standstills.Count)
        );

        string sense = pose.AngularRate.Value > 0 ? "clockwise" : "counter-clockwise";
        string radius = WithSigma(pose.Radius, "m");
        string azimuth = WithSigma(pose.StartAzimuth, "deg");
        result.AddLead($"The antenna turns {sense} on a circle of radius {radius}, from an azimuth of {azimuth}.");
        AddStandstills(result, pose.Standstills);
        if (settings.Antenna is { } antenna)
            AddMatrix(result, antenna);
    }

    private static void AddEstimate(ResultBuilder result, string key, string label, Prediction estimate, string unit) =>
        result.AddSummary(
            new Entry(key, label, estimate.Value, WithSigma(estimate, unit)),
            Entry.Hidden($"sigma_{key}", estimate.Sigma)
        );

    private static void AddStandstills(ResultBuilder result, IReadOnlyList<Standstill> standstills)
    {
        if (standstills.Count == 0)
            return;

        Column[] columns =
        [
            new NumberColumn("start", i => standstills[i].Start, "s", Decimals: 1),
            new NumberColumn("end", i => standstills[i].End, "s", Decimals: 1),
            new NumberColumn("duration", i => standstills[i].Duration, "s", Decimals: 1),
        ];
        result.AddShownTable(new("standstills", "Standstills, from the first epoch", standstills.Count, columns));
    }

    private static string WithSigma(Prediction estimate, string unit)
    {
        int decimals = Math.Min(MostDecimals, Wording.Decimals(estimate.Sigma, digits: 2));
        return $"{Wording.Fixed(estimate.Value, decimals)} +/- {Wording.Fixed(estimate.Sigma, decimals)} {unit}";
    }

    private static OutputTable TableOf(IReadOnlyList<IReadOnlyList<double>> rows)
    {
        Column ColumnAt(string name, int j) => new NumberColumn(name, i => rows[i][j], Unit: null, Decimals: 6);
        return new("matrix", "Scanner to world", rows.Count, [.. MatrixColumns.Select(ColumnAt)])
        {
            IsInReport = false,
        };
    }

    private static string LineOf(IReadOnlyList<double> row) =>
        string.Join(' ', row.Select(value => Wording.Fixed(value, MatrixDecimals)));

    private void AddGeodeticCentre(ResultBuilder result)
    {
        GeodeticPosition? centre = frame.ToGeodetic(pose.Centre.Map(coordinate => coordinate.Value));
        result.AddSummary(
            new Entry("centre_lon", "Centre", centre?.Longitude, centre is { } at ? TrackWording.Place(at) : null),
            Entry.Hidden("centre_lat", centre?.Latitude),
            Entry.Hidden("centre_height", centre?.Height)
        );
    }

    private void AddMatrix(ResultBuilder result, AntennaOffset antenna)
    {
        const string Purpose =
            "The scanner-to-world matrix, for CloudCompare's Apply Transformation or PDAL's filters.transformation, is";

        ScannerMatrix matrix = pose.Matrix(antenna);
        string[] lines = [.. matrix.Rows.Select(LineOf)];
        result.AddNotices(matrix.Notices.Select(notice => NamingTheOption(notice, antenna)));
        result.AddSummary(Entry.Hidden("matrix", string.Join(' ', lines)));
        result.AddTable(TableOf(matrix.Rows));
        result.AddRecipe(new(Purpose, string.Join("\n  ", lines)));
        if (settings.MatrixFile is { } name)
            result.Attach(name, stream => stream.Write(Encoding.ASCII.GetBytes(string.Join('\n', lines) + "\n")));
    }

    private Notice NamingTheOption(Notice notice, AntennaOffset antenna)
    {
        if (notice.Code != "offset-not-radius")
            return notice;

        string message =
            $"--antenna-offset puts the antenna {antenna.Arm:0.000} m from the axis, "
            + $"and the track {pose.Radius.Value:0.000} m.";
        return notice with { Message = message };
    }
}
