using Plumbline.Collocation;
using Plumbline.Collocation.Local;
using Plumbline.Collocation.Solvers;

namespace Plumbline.Velocities;

/// <summary>How to fit a velocity field. What is left null is estimated, and what is given is held fixed.</summary>
public sealed record VelocityOptions
{
    /// <summary>The method. If null, it is the coupled one unless <see cref="NeedsSeparateMethod"/>.</summary>
    public VelocityMethod? Method { get; init; }

    /// <summary>
    /// Parts of the crust that each have a rotation of their own. Where they overlap the first counts, and the places
    /// outside all of them form one more block.
    /// </summary>
    public IReadOnlyList<CrustalBlock> Blocks { get; init; } = [];

    /// <summary>What the predicted horizontal velocities are relative to. It has no effect on the fit.</summary>
    public VelocityFrame Frame { get; init; }

    /// <summary>The deformation's covariance family. <see cref="CovarianceFamily.None"/> fits a rigid plate.</summary>
    public CovarianceFamily? Covariance { get; init; }

    /// <summary>The standard deviation of each component of the deformation, in mm/yr.</summary>
    public double? SignalSigma { get; init; }

    /// <summary>The correlation length, in metres.</summary>
    public double? Length { get; init; }

    /// <summary>The noise's standard deviation, in mm/yr. The stated sigmas are scaled to have this median.</summary>
    public double? NoiseSigma { get; init; }

    /// <summary>How the parameters that are not given are found.</summary>
    public Estimator Estimator { get; init; }

    /// <summary>How the equations are solved. Each station counts as two observed numbers.</summary>
    public Solver Solver { get; init; }

    /// <summary>
    /// The number of neighbours, from 4 to 500, for <see cref="Solver.Neighbours"/>, which it implies. If null, it is
    /// chosen from the data.
    /// </summary>
    public int? Neighbours { get; init; }

    /// <summary>Whether to leave each station out in turn and flag outliers, for one more factorisation.</summary>
    public bool Validate { get; init; } = true;

    /// <summary>Whether to drop flagged stations and fit again. It implies <see cref="Validate"/>.</summary>
    public bool RejectOutliers { get; init; }

    /// <summary>
    /// The anisotropy of the coupled method. If null, it is left to the data, unless the length is given or
    /// <see cref="FollowsVariation"/> is false.
    /// </summary>
    public Anisotropy? Anisotropy { get; init; }

    /// <inheritdoc cref="CollocationOptions.FollowsVariation"/>
    public bool FollowsVariation { get; init; } = true;

    /// <inheritdoc cref="CollocationOptions.IsRobust"/>
    public bool IsRobust { get; init; } = true;

    /// <summary>Whether the covariance family or the estimator is one that the coupled method does not have.</summary>
    public bool NeedsSeparateMethod =>
        Estimator != Estimator.Reml || Covariance is not (null or CovarianceFamily.None or CovarianceFamily.Matern52);

    internal VelocityMethod ChosenMethod =>
        Method ?? (NeedsSeparateMethod ? VelocityMethod.Separate : VelocityMethod.Coupled);

    /// <summary>Whether the data decide the size of the covariance, which the test for outliers allows for.</summary>
    internal ScaleSource Scale => ForComponent().Given.ScaleIsFree ? ScaleSource.Estimated : ScaleSource.Given;

    /// <summary>The coupled method has only one family, so its covariance is given in full without that.</summary>
    internal bool MayAdapt =>
        (
            ForComponent() with
            {
                Covariance =
                    ChosenMethod == VelocityMethod.Coupled ? Covariance ?? CovarianceFamily.Matern52 : Covariance,
            }
        ).MayAdapt;

    /// <summary>The anisotropy for so many stations; null if the data are to choose it.</summary>
    internal Anisotropy? GivenAnisotropy(int stations) =>
        Anisotropy ?? (FollowsVariation && stations >= Adaptation.FewestPlaces ? null : Anisotropy.None);

    internal ISolver SolverFor(CollocationProblem problem) => Solver.For(problem, Neighbours);

    /// <summary>The same choices for one component, from which the rotation has been taken.</summary>
    internal CollocationOptions ForComponent() =>
        new()
        {
            Trend = Trend.None,
            Anisotropy = Anisotropy.None,
            AllowsRegional = false,
            Covariance = Covariance,
            SignalSigma = SignalSigma,
            Length = Length,
            NoiseSigma = NoiseSigma,
            Estimator = Estimator,
            Solver = Solver,
            Neighbours = Neighbours,
            Validate = false,
            FollowsVariation = false,
            IsRobust = false,
        };

    /// <summary>The options, or the defaults for null, if they do not contradict themselves.</summary>
    internal static VelocityOptions Checked(VelocityOptions? options)
    {
        options ??= new();
        if (options.FindFault() is { } fault)
            throw new ArgumentException(fault, nameof(options));
        return options;
    }

    private string? FindFault()
    {
        if (!Enum.IsDefined(ChosenMethod) || !Enum.IsDefined(Frame))
            return "The method or the frame is not a known one.";
        if (Blocks is null || Blocks.Any(block => block is null))
            return "The list of blocks, or one of them, is null.";
        if (Method == VelocityMethod.Coupled && NeedsSeparateMethod)
            return "The coupled method has one covariance, from Matern52 potentials, estimated by REML.";
        if (Anisotropy?.Ratio > 1 && ChosenMethod == VelocityMethod.Separate)
            return "Only the coupled method has an anisotropy.";
        return (ForComponent() with { Anisotropy = Anisotropy }).FindFault();
    }
}
