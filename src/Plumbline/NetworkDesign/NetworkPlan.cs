using Plumbline.Geodesy;
using Plumbline.Numerics;

namespace Plumbline.NetworkDesign;

/// <summary>
/// What every method of <see cref="NetworkDesigner"/> finds: a status for each present mark, and any new marks.
/// Whatever a plan lists by marks has the present ones first, in the order given, and then the new ones. A plan is
/// immutable.
/// </summary>
public abstract class NetworkPlan
{
    private protected NetworkPlan(Locations present, IEnumerable<MarkStatus> statusesOfPresent, Locations added)
    {
        Present = present;
        Added = added;
        Marks = new([.. present.East, .. added.East], [.. present.North, .. added.North], present.IsGeographic);
        Statuses = [.. statusesOfPresent, .. Enumerable.Repeat(MarkStatus.Add, added.Count)];
    }

    /// <summary>The marks that there are already.</summary>
    public Locations Present { get; }

    /// <summary>The new marks, in the same coordinates.</summary>
    public Locations Added { get; }

    /// <summary>The present marks, and then the new ones.</summary>
    public Locations Marks { get; }

    /// <summary>The status of each of <see cref="Marks"/>.</summary>
    public IReadOnlyList<MarkStatus> Statuses { get; }

    /// <summary>What should be known before the plan is followed. Those of the fit are with its own model.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    /// <summary>The indices into <see cref="Marks"/> of those with one status.</summary>
    public IReadOnlyList<int> IndicesOf(MarkStatus status) => Vectors.Where(Statuses.Count, i => Statuses[i] == status);
}
