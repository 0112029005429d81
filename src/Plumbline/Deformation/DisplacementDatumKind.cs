namespace Plumbline.Deformation;

/// <summary>The ways to choose the marks that displacements refer to.</summary>
public enum DisplacementDatumKind
{
    /// <summary>The largest group of marks that kept their heights among themselves.</summary>
    Stable,

    /// <summary>All marks that the epochs share.</summary>
    All,

    /// <summary>The marks that the user names.</summary>
    Named,
}
