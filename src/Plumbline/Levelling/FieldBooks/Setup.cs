namespace Plumbline.Levelling.FieldBooks;

/// <summary>The readings from one position of the instrument. All is in metres.</summary>
internal sealed class Setup
{
    private readonly List<StaffReading> backsights = [];
    private readonly List<StaffReading> foresights = [];
    private readonly List<StaffReading> intermediates = [];

    /// <summary>The height that the instrument itself gave the point of the foresight.</summary>
    public double? InstrumentHeight { get; set; }

    /// <summary>The height that the instrument had for the point of the backsight.</summary>
    public double? BacksightHeight { get; set; }

    /// <summary>Those that it gave the points of intermediate sights.</summary>
    public Dictionary<StaffReading, double> IntermediateHeights { get; } = [];

    public IEnumerable<StaffReading> Readings => backsights.Concat(foresights).Concat(intermediates);

    public IReadOnlyList<StaffReading> Intermediates => intermediates;

    /// <summary>Whether it has both a backsight and a foresight.</summary>
    public bool IsWhole => backsights.Count > 0 && foresights.Count > 0;

    /// <summary>Whether it gives any height difference.</summary>
    public bool IsUsable => IsWhole || intermediates.Count > 0;

    public string From => backsights[0].Id;

    public string To => foresights[0].Id;

    public int LineNumber => Readings.Min(reading => reading.LineNumber);

    public double Dh => MeanBacksight - foresights.Average(reading => reading.Value);

    /// <summary>By how much its two height differences differ; 0 unless both staffs were read twice.</summary>
    public double Discord =>
        backsights is [var back, var backAgain] && foresights is [var fore, var foreAgain]
            ? Math.Abs(back.Value - fore.Value - (backAgain.Value - foreAgain.Value))
            : 0;

    /// <summary>NaN unless every reading has its distance.</summary>
    public double Length => backsights.Average(DistanceOf) + foresights.Average(DistanceOf);

    private double MeanBacksight => backsights.Average(reading => reading.Value);

    public List<StaffReading> this[Sight sight] =>
        sight switch
        {
            Sight.Back => backsights,
            Sight.Fore => foresights,
            Sight.Intermediate => intermediates,
            _ => throw new ArgumentOutOfRangeException(nameof(sight)),
        };

    public double DhTo(StaffReading intermediate) => MeanBacksight - intermediate.Value;

    public double LengthTo(StaffReading intermediate) => DistanceOf(backsights[0]) + DistanceOf(intermediate);

    private static double DistanceOf(StaffReading reading) => reading.Distance ?? double.NaN;
}
