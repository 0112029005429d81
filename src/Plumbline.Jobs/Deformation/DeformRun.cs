using Plumbline.Deformation;
using Plumbline.Formats.Points;
using Plumbline.Jobs.Levelling;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Deformation;

/// <summary>
/// What every method of <c>deform</c> builds on: the request, the input, and the comparison of the epochs.
/// </summary>
internal sealed record DeformRun(
    Request Request,
    DeformSettings Settings,
    DeformInput Input,
    DeformationAnalysis Analysis,
    RunControl Control
)
{
    public LevelInput Files => Input.Levelling;

    /// <summary>The coordinates of the marks. Where none has a position, lengths are taken as metres.</summary>
    public CoordinateSpace Space => Files.Space ?? new(IsGeographic: false, Unit: null, Crs: null);

    public string NameOf(int epoch) => Analysis.Epochs[epoch].Name;
}
