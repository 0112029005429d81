using Plumbline.Collocation;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Breaklines;

namespace Plumbline.Formats.Models;

/// <summary>
/// A saved surface that has been read and checked, but not yet solved. Solving may take long, so a job reads its other
/// inputs first.
/// </summary>
/// <param name="Data">The observations.</param>
/// <param name="Solve">Makes the surface. That of a hybrid geoid is its correction.</param>
internal sealed record SurfaceRecipe(ScalarData Data, Func<RunControl, Surface> Solve)
{
    /// <summary>The definition of a collocation; null for any other method.</summary>
    public CollocationDefinition? Definition { get; private init; }

    public IReadOnlyList<Breakline> Breaklines { get; private init; } = [];

    public static SurfaceRecipe Restoring(BreaklineDefinition definition) =>
        new(definition.Data, control => BreaklineModel.Restore(definition, control.Progress, control.Cancellation))
        {
            Breaklines = definition.Breaklines,
        };

    public static SurfaceRecipe Restoring(CollocationDefinition definition) =>
        new(definition.Data, control => CollocationModel.Restore(definition, control.Progress, control.Cancellation))
        {
            Definition = definition,
        };

    /// <summary>Every saved row was in the fit, so none is merged now.</summary>
    public static SurfaceRecipe Fitting(SurfaceEstimator estimator, ScalarData data)
    {
        ScalarData AllRows() => DataScreening.Run(data, keepCopies: true).Data;

        return new(data, control => estimator.Fit(AllRows(), control.Progress, control.Cancellation))
        {
            Breaklines = estimator.Breaklines,
        };
    }

    /// <summary>The recipe of the values, where this is that of their logarithms.</summary>
    public SurfaceRecipe OfLogarithms() => this with { Solve = control => LogSurface.FromLogarithms(Solve(control)) };
}
