namespace Plumbline.Deformation.RandomSurfaces;

/// <summary>One cell of Table 1 of Wiśniewski and Kamiński (2020).</summary>
/// <param name="Signal">The multiple of σs.</param>
/// <param name="Vibration">The multiple of σE.</param>
/// <param name="Displacement">The true displacement of the first mark, in metres.</param>
internal readonly record struct StudySetting(double Signal, double Vibration, double Displacement)
{
    private static readonly double[] Signals = [0, 0.5, 1];
    private static readonly double[] Displacements = [0, -0.005, -0.01];
    private static readonly double[] Vibrations = [0, 1, 2, 3];

    public static StudySetting Undisturbed => new(Signal: 0, Vibration: 0, Displacement: 0);

    public static StudySetting Disturbed => new(Signal: 1, Vibration: 1, Displacement: 0);

    /// <summary>All cells, in the order of the table.</summary>
    public static StudySetting[] All { get; } =
    [
        .. from signal in Signals
        from displacement in Displacements
        from vibration in Vibrations
        select new StudySetting(signal, vibration, displacement),
    ];
}
