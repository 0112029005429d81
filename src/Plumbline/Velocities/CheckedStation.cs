using Plumbline.Collocation;

namespace Plumbline.Velocities;

/// <summary>A station that took no part in a fit, beside the prediction for it, in the input's frame.</summary>
public sealed class CheckedStation
{
    internal CheckedStation(VelocityStation station, VelocityPrediction predicted, HorizontalVelocity residualSigma)
    {
        Station = station;
        Predicted = predicted;
        ResidualSigma = residualSigma;
    }

    /// <summary>The station.</summary>
    public VelocityStation Station { get; }

    /// <summary>The horizontal field at its position. The upward velocity is not checked, and is NaN.</summary>
    public VelocityPrediction Predicted { get; }

    /// <summary>Whether it repeats a station of the fit or an earlier check station, and so is not scored.</summary>
    public bool IsCopy { get; internal init; }

    /// <summary>Observed minus predicted, in mm/yr; NaN in a block without a rotation.</summary>
    public HorizontalVelocity Residual => Station.Horizontal.Minus(new(Predicted.East.Value, Predicted.North.Value));

    /// <summary>The sigma expected of the residual, from the prediction's error and the station's noise.</summary>
    public HorizontalVelocity ResidualSigma { get; }

    /// <summary>Whether either component of the residual lies outside its 95% interval.</summary>
    public bool IsOutside =>
        Coverage.Covers(Residual.East, ResidualSigma.East) == false
        || Coverage.Covers(Residual.North, ResidualSigma.North) == false;
}
