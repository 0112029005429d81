namespace Plumbline.Levelling;

/// <summary>The ways in which a levelling network is held in place.</summary>
public enum DatumKind
{
    /// <summary>By no mark. The corrections of some marks, or of all, have the least norm.</summary>
    Free,

    /// <summary>By fixed marks, weighted marks or both.</summary>
    KnownHeights,

    /// <summary>Each of its disconnected parts by the height that the instrument started it from.</summary>
    StartHeights,
}
