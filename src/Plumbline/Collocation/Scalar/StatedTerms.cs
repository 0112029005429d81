namespace Plumbline.Collocation.Scalar;

/// <summary>
/// The terms in which a trend is stated, and how their coefficients follow from those of the columns that were fitted.
/// </summary>
/// <param name="Names">The name of each stated term. The constant, if there is one, is the first.</param>
/// <param name="Columns">For each fitted column, how much it holds of each stated term. It serves as a design.</param>
internal sealed record StatedTerms(string[] Names, double[][] Columns);
