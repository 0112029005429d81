namespace Plumbline.Jobs.Deformation;

/// <summary>What <c>deform</c> makes of the epochs, beside testing their marks.</summary>
internal enum DeformMethod
{
    /// <summary>Nothing more.</summary>
    Congruence,

    /// <summary>The settlement between the marks.</summary>
    Collocation,

    /// <summary>The split into deterministic and random displacements.</summary>
    Total,
}
