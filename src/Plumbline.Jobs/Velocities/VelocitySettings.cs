using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.Velocities;

namespace Plumbline.Jobs.Velocities;

/// <summary>The options of <c>velocity</c>.</summary>
/// <param name="Space">Longitudes and latitudes, with the system of any projected input.</param>
/// <param name="Options">How to fit, but for the blocks, which are read from a file.</param>
/// <param name="ComparisonSeed">The seed of <c>--compare</c>; null if that is not given.</param>
/// <param name="SavePath">The file of <c>--save</c>.</param>
internal sealed record VelocitySettings(
    CoordinateSpace Space,
    VelocityOptions Options,
    int? ComparisonSeed,
    string? SavePath
)
{
    public static readonly OptionSpec RemoveRotation = OptionSpec.Switch(
        "--remove-rotation",
        "Give velocities relative to the estimated rotation."
    );
    public static readonly OptionSpec BlocksFile = OptionSpec.File(
        "--blocks",
        "GeoJSON polygons, each with a rotation of its own and no correlation across its border."
    );

    private static readonly OptionSpec Method = OptionSpec.Choice<VelocityMethod>(
        "--method",
        "coupled (the default) takes east and north as one field; separate, each on its own, with any --covariance "
            + "and --estimate."
    );
    private static readonly OptionSpec Compare = OptionSpec.Switch(
        "--compare",
        "Rank the methods on the check points, or on a seeded fifth of the stations."
    );

    public static OptionSpec[] AllOptions =>
        [
            .. CommonOptions.Targets,
            RemoveRotation,
            CommonOptions.Check,
            CommonOptions.CheckSheet,
            CommonOptions.Save,
            Compare,
            Method,
            BlocksFile,
            .. CollocationSettings.Options.Except([CollocationSettings.Trend, CollocationSettings.Terms]),
            .. CommonOptions.Tables,
        ];

    public static VelocitySettings From(Request request)
    {
        var space = new CoordinateSpace(IsGeographic: true, Unit: null, request.Crs());
        VelocityOptions options = ReadOptions(request, space);
        if (options is { Method: VelocityMethod.Coupled, NeedsSeparateMethod: true })
        {
            throw new UsageException(
                "The coupled method has one covariance, from matern52 potentials, estimated by REML. "
                    + "For others, give --method separate."
            );
        }
        if (
            options
            is { Anisotropy.Ratio: > 1 }
                and ({ Method: VelocityMethod.Separate } or { NeedsSeparateMethod: true })
        )
            request.Refuse("with the separate method", CollocationSettings.Anisotropy);
        return new(space, options, request.Has(Compare) ? request.Seed : null, request.Text(CommonOptions.Save));
    }

    private static VelocityOptions ReadOptions(Request request, CoordinateSpace space)
    {
        CollocationOptions common = CollocationSettings.Read(request, space, Unit.MillimetrePerYear);
        return new()
        {
            Method = request.Choice<VelocityMethod>(Method),
            Frame = request.Has(RemoveRotation) ? VelocityFrame.RotationRemoved : VelocityFrame.Input,
            Covariance = common.Covariance,
            SignalSigma = common.SignalSigma,
            Length = common.Length,
            NoiseSigma = common.NoiseSigma,
            Anisotropy = common.Anisotropy,
            FollowsVariation = common.FollowsVariation,
            IsRobust = common.IsRobust,
            Estimator = common.Estimator,
            Solver = common.Solver,
            Neighbours = common.Neighbours,
            Validate = common.Validate,
            RejectOutliers = common.RejectOutliers,
        };
    }
}
