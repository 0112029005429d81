namespace Plumbline;

/// <summary>How the equations of collocation are solved.</summary>
public enum Solver
{
    /// <summary>
    /// <see cref="Exact"/> for up to 6,000 observed numbers where memory allows, else <see cref="Neighbours"/>.
    /// </summary>
    Auto,

    /// <summary>
    /// With all observations at once. Time grows with the cube of their number, and memory with the square.
    /// </summary>
    Exact,

    /// <summary>With the observations around each point. Time and memory grow in proportion to their number.</summary>
    Neighbours,
}
