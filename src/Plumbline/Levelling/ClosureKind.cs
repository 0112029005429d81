namespace Plumbline.Levelling;

/// <summary>The ways in which levelling checks itself.</summary>
public enum ClosureKind
{
    /// <summary>A further run of a section, less its first.</summary>
    DoubleRun,

    /// <summary>Sections that lead back to their first mark.</summary>
    Loop,

    /// <summary>Sections that lead from one known height to another.</summary>
    Traverse,
}
