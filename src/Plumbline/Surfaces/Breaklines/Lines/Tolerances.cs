namespace Plumbline.Surfaces.Breaklines.Lines;

/// <summary>What counts as near and as equal among the lines of a survey.</summary>
/// <param name="Spacing">The usual distance between its shots.</param>
/// <param name="Relief">The range of the lines' heights.</param>
internal sealed record Tolerances(double Spacing, double Relief)
{
    /// <summary>Places nearer than this are one: a millimetre where shots are ten metres apart.</summary>
    public double Place => 1e-4 * Spacing;

    /// <summary>The width that the face of a wall is given at least, which keeps its two lines apart.</summary>
    public double WallFace => 10 * Place;

    /// <summary>The two lines of a wall stray across each other by less than this, as they cut its bends differently.</summary>
    public double WallWidth => Spacing / 3;

    /// <summary>Heights within this are equal: five centimetres where shots are ten metres apart, and less on flat ground.</summary>
    public double Height => Math.Min(Spacing / 200, Relief / 50);
}
