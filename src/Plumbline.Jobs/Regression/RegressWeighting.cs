namespace Plumbline.Jobs.Regression;

/// <summary>What the columns that weigh a regression's rows hold.</summary>
internal enum RegressWeighting
{
    /// <summary>There are none.</summary>
    Equal,

    /// <summary>One column holds the weight.</summary>
    Weight,

    /// <summary>Each holds a part of the variance, and the weight is one over their sum.</summary>
    Variances,
}
