using Plumbline.Geodesy;
using Plumbline.Surfaces.Breaklines.Lines;

namespace Plumbline.Surfaces.Breaklines;

/// <summary>
/// A line along which the ground bends, such as the crest of a bank or the bottom of a ditch. The ground is continuous
/// across it, but its slope is not (the thesis, section 3.3.3). A wall is two lines. It is immutable.
/// </summary>
public sealed class Breakline
{
    /// <summary>Creates the line.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="vertices">Its vertices in order, with their heights. A closed line repeats its first one.</param>
    /// <exception cref="ArgumentException">There are fewer than two vertices.</exception>
    /// <exception cref="PlumblineException">A vertex is not a usable number.</exception>
    public Breakline(string name, ScalarData vertices)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(vertices);
        if (vertices.Count < 2)
            throw new ArgumentException("A breakline needs at least two vertices.", nameof(vertices));

        vertices.Validate();
        Name = name;
        Vertices = vertices;
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>Its vertices. One that is also an observation of a fit counts once.</summary>
    public ScalarData Vertices { get; }

    /// <summary>Its course in plan.</summary>
    public Polyline Course => new(Vertices.Locations.East.Zip(Vertices.Locations.North));

    /// <summary>
    /// Joins the shots that have one field code into lines, in their order. A number after the code, as in TOP2, tells
    /// lines apart. The words B, E and C after it begin, end and close a line. A line also ends where its next shot is
    /// unusually far away, and closes where it comes back to its start.
    /// </summary>
    /// <param name="shots">All shots of a survey, in the order in which they were taken.</param>
    /// <param name="descriptions">That of each shot. It may hold several codes, as in "STEP/TOP".</param>
    /// <param name="code">The code, in either case.</param>
    /// <param name="nameOf">The name of the shot at an index, for the names of the lines.</param>
    /// <exception cref="ArgumentException">There is not one description for each shot.</exception>
    public static IReadOnlyList<Breakline> FromCode(
        ScalarData shots,
        IReadOnlyList<string> descriptions,
        string code,
        Func<int, string>? nameOf = null
    )
    {
        ArgumentNullException.ThrowIfNull(shots);
        ArgumentNullException.ThrowIfNull(descriptions);
        ArgumentException.ThrowIfNullOrWhiteSpace(code);
        if (descriptions.Count != shots.Count)
            throw new ArgumentException("There must be one description for each shot.", nameof(descriptions));

        nameOf ??= Collocation.DataScreening.NumberOf;
        IEnumerable<Breakline> LinesOf(IGrouping<string, CodedShot> alike) =>
            ShotChains
                .Of([.. alike], shots.Locations)
                .Select(rows => new Breakline(
                    $"{alike.Key} {nameOf(rows[0])} to {nameOf(rows[^1])}",
                    shots.Take(rows)
                ));

        return [.. CodedShot.AllOf(descriptions, code.Trim()).GroupBy(shot => shot.Line).SelectMany(LinesOf)];
    }
}
