namespace Plumbline.NetworkDesign;

/// <summary>What a <see cref="NetworkPlan"/> advises for one mark.</summary>
public enum MarkStatus
{
    /// <summary>Measure this present mark again.</summary>
    Keep,

    /// <summary>This present mark is not needed. It can serve as a check.</summary>
    Drop,

    /// <summary>Set a new mark here.</summary>
    Add,

    /// <summary>The fit rejected this present mark's value, so the plan does not count on it.</summary>
    Outlier,
}
