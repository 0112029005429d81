using Plumbline.Collocation.Solvers;
using Plumbline.Numerics;

namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The trend's parameters x̂ = (AᵀC⁻¹A)⁻¹AᵀC⁻¹l and their covariance (AᵀC⁻¹A)⁻¹: equations 4.48 and 4.59 of the thesis.
/// Like a predicted value's error, theirs is averaged over the plausible covariances.
/// </summary>
internal static class ModelCoefficients
{
    public static TrendCoefficients Of(ScalarModel model)
    {
        StatedTerms stated = model.Field.Basis.Stated();
        double ValueOf(TrendFit fit, int term) => fit.Evaluate(stated.Columns, term, new double[stated.Columns.Length]);

        double[] values = Vectors.Build(stated.Names.Length, term => ValueOf(model.Solution.Trend, term));
        IReadOnlyList<PlausibleSolution> members =
            model.Plausible.Count > 0 ? model.Plausible : [new(1, model.Solution)];
        double[] LoadingIn(PlausibleSolution member, int term)
        {
            TrendFit fit = member.Solution.Trend;
            double[] own = Vectors.Scaled(fit.Loading(stated.Columns, term), Math.Sqrt(model.ErrorScale));
            return Vectors.Scaled([.. own, ValueOf(fit, term) - values[term]], Math.Sqrt(member.Weight));
        }
        double[] LoadingOf(int term) => [.. members.SelectMany(member => LoadingIn(member, term))];

        double[][] loadings = Vectors.Build(values.Length, LoadingOf);
        if (model.Field.Trend != Trend.None)
            values[0] += model.Field.Offset;
        return new(stated.Names, values, loadings, model.Field.Frame);
    }
}
