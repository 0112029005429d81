using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Surfaces;
using Plumbline.Surfaces.Interpolation;
using Plumbline.Surfaces.Polynomials;

namespace Plumbline.Jobs.Fields;

/// <summary>The summary of a method that is not a collocation.</summary>
internal static class PlainSummary
{
    public static void AddModel(ResultBuilder result, PlainSurface surface, string? unit)
    {
        result.AddSummary(new Entry("method", "Method", OptionSpec.Spell(surface.Estimator.Method), Describe(surface)));
        if (surface is Stepwise stepwise)
            StepwiseSummary.AddTo(result, stepwise, unit);
        else
            result.AddLead("This method has no model of its errors, and so gives no sigma. Collocation does.");
    }

    private static string Describe(PlainSurface surface) =>
        surface switch
        {
            Stepwise => "stepwise polynomial",
            Patchwork patchwork => DescribePatches(patchwork),
            InverseDistance { Options: var options } =>
                $"inverse distance to the power {options.Power}, from the nearest {options.Neighbours} points",
            Tin { Breaklines.Count: > 0 } => "planes on Delaunay triangles that keep to the breaklines",
            Tin => "planes on Delaunay triangles",
            SteepestSlope => "steepest slope between contour lines",
            _ => OptionSpec.Spell(surface.Estimator.Method),
        };

    private static string DescribePatches(Patchwork patchwork)
    {
        PatchworkOptions options = patchwork.Options;
        string joints = options.Overlap == 0 ? "abutting" : $"blended over {options.Overlap} of their width";
        return $"{patchwork.Columns} x {patchwork.Rows} {OptionSpec.Spell(options.Trend)} patches, {joints}";
    }
}
