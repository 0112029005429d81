namespace Plumbline.Collocation.Solvers;

/// <summary>The parts of the restricted likelihood of Patterson and Thompson (1971).</summary>
/// <param name="LogDeterminant">ln det C + ln det AᵀC⁻¹A.</param>
/// <param name="Quadratic">lᵀW l.</param>
/// <param name="Redundancy">Observations less trend parameters.</param>
internal readonly record struct Likelihood(double LogDeterminant, double Quadratic, int Redundancy)
{
    /// <summary>That of a model whose C is singular. Its deviances are infinite, so it loses to any other.</summary>
    public static Likelihood Impossible => new(double.PositiveInfinity, Quadratic: 1, Redundancy: 1);

    /// <summary>−2 ln L, up to a constant.</summary>
    public double Deviance => LogDeterminant + Quadratic;

    /// <summary>The factor on C that maximises the likelihood.</summary>
    public double BestScale => Quadratic / Redundancy;

    /// <summary>The deviance with C times <see cref="BestScale"/>.</summary>
    public double ProfiledDeviance => LogDeterminant + Redundancy * (Math.Log(BestScale) + 1);
}
