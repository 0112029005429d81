using Plumbline.Formats.Tables;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>The rotations and the covariance of a velocity field, whether it was just fitted or saved before.</summary>
internal static class VelocityModelSummary
{
    private const int CorrelationDecimals = 3;
    private const double MetresPerKilometre = 1000;

    private static readonly PolePart[] Parts =
    [
        new("omega_x", "Omega x", "mas/yr", Decimals: 4, pole => pole.OmegaX),
        new("omega_y", "Omega y", "mas/yr", Decimals: 4, pole => pole.OmegaY),
        new("omega_z", "Omega z", "mas/yr", Decimals: 4, pole => pole.OmegaZ),
        new("pole_lon", "Pole's longitude", "deg", Decimals: 2, pole => pole.Longitude),
        new("pole_lat", "Pole's latitude", "deg", Decimals: 2, pole => pole.Latitude),
        new("pole_rate", "Rate", "deg/Myr", Decimals: 4, pole => pole.Rate),
    ];

    public static void AddTo(ResultBuilder result, VelocityField field)
    {
        result.AddLead($"{DescribePoles(field.Poles)} {DescribeDeformation(field.Covariance)}");

        // One rotation fits in the summary. Several are shown as their table.
        if (field.Poles is [EulerPole pole])
        {
            result.AddSummary(Parts.SelectMany(part => part.Entries(pole)));
            result.AddTable(PoleTable(field.Poles));
        }
        else
        {
            result.AddSummary(Parts.SelectMany(part => part.EmptyEntries()));
            result.AddShownTable(PoleTable(field.Poles));
        }

        result.AddSummary(CovarianceEntries(field.Covariance));
        result.AddSummary(
            Entry.Of("curl_free_share", "Curl-free share", field.Covariance.CurlFreeShare, unit: null, digits: 2)
        );
        CollocationSummary.AddSolver(result, field.Neighbours);
    }

    public static string Kilometres(double metres) => Entry.Amount(metres / MetresPerKilometre, "km");

    private static string DescribePoles(IReadOnlyList<EulerPole> poles)
    {
        if (poles is not [EulerPole pole])
            return $"Each of {poles.Count} blocks has a rotation of its own.";

        string rate = Entry.Amount(pole.Rate.Value, "deg/Myr");
        return $"The Euler pole is at {pole.Longitude.Value:0.00} E, {pole.Latitude.Value:0.00} N, with {rate}.";
    }

    private static string DescribeDeformation(VelocityCovariance covariance) =>
        covariance.IsRigid
            ? "The stations are taken to move rigidly, so the strain is zero by assumption."
            : "The pole of a deforming region is only its mean rotation.";

    private static OutputTable PoleTable(IReadOnlyList<EulerPole> poles)
    {
        NumberColumn Correlation(string name, Func<EulerPole, double> value) =>
            new(name, row => value(poles[row]), Decimals: CorrelationDecimals);

        Column[] columns =
        [
            new TextColumn("block", row => poles[row].Block),
            .. Parts.SelectMany(part => part.Columns(poles)),
            Correlation("corr_xy", pole => pole.CorrelationXY),
            Correlation("corr_xz", pole => pole.CorrelationXZ),
            Correlation("corr_yz", pole => pole.CorrelationYZ),
            Correlation("corr_lon_lat", pole => pole.CorrelationLongitudeLatitude),
        ];
        return new("rotations", "Rotations", poles.Count, columns);
    }

    /// <summary>Components that are alike are told once, under keys without a suffix.</summary>
    private static Entry[] CovarianceEntries(VelocityCovariance covariance)
    {
        if (covariance.East == covariance.North)
            return ComponentEntries(covariance.East, keySuffix: "", labelSuffix: "");
        return
        [
            .. ComponentEntries(covariance.East, "_east", ", east"),
            .. ComponentEntries(covariance.North, "_north", ", north"),
        ];
    }

    private static Entry[] ComponentEntries(ComponentCovariance component, string keySuffix, string labelSuffix)
    {
        string? length = component.Length is { } metres ? Kilometres(metres) : null;
        return
        [
            Entry.Of($"covariance{keySuffix}", $"Covariance{labelSuffix}", OptionSpec.Spell(component.Family)),
            Entry.Of($"signal_sigma{keySuffix}", $"Signal sigma{labelSuffix}", component.SignalSigma, "mm/yr"),
            new($"length{keySuffix}", $"Length{labelSuffix}", component.Length, length),
            Entry.Of($"noise_scale{keySuffix}", $"Stated sigmas times{labelSuffix}", component.NoiseScale, unit: null),
        ];
    }

    /// <summary>One number of a rotation, which is always given with its sigma.</summary>
    private sealed record PolePart(string Key, string Label, string Unit, int Decimals, Func<EulerPole, Prediction> Of)
    {
        private string SigmaKey => $"sigma_{Key}";

        public Entry[] Entries(EulerPole pole)
        {
            (double value, double sigma) = Of(pole);
            string text = $"{Wording.Fixed(value, Decimals)} +/- {Wording.Fixed(sigma, Decimals)} {Unit}";
            return [new(Key, Label, value, text), Entry.Hidden(SigmaKey, sigma)];
        }

        public Entry[] EmptyEntries() => [Entry.Hidden(Key, value: null), Entry.Hidden(SigmaKey, value: null)];

        public NumberColumn[] Columns(IReadOnlyList<EulerPole> poles) =>
            [
                new(Key, row => Of(poles[row]).Value, Unit, Decimals),
                new(SigmaKey, row => Of(poles[row]).Sigma, Unit: null, Decimals),
            ];
    }
}
