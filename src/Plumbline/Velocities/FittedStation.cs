namespace Plumbline.Velocities;

/// <summary>A station after the fit: observed = rotation + deformation + noise, all in mm/yr.</summary>
public sealed record FittedStation
{
    internal FittedStation(VelocityStation station, string block)
    {
        Station = station;
        Block = block;
    }

    /// <summary>The station, as it entered the fit.</summary>
    public VelocityStation Station { get; }

    /// <summary>The name of its block, as <see cref="EulerPole.Block"/> has it.</summary>
    public string Block { get; }

    /// <summary>Its velocity by its block's rotation alone.</summary>
    public HorizontalVelocity Rigid { get; internal init; }

    /// <summary>Its estimated noise: the observed velocity less the fitted one.</summary>
    public HorizontalVelocity Noise { get; internal init; }

    /// <summary>
    /// Its velocity less the prediction from all other stations. It is NaN without validation, and for a station that
    /// its block's rotation cannot do without.
    /// </summary>
    public HorizontalVelocity LeaveOneOutResidual { get; internal init; } = HorizontalVelocity.Unknown;

    /// <summary>The sigma of <see cref="LeaveOneOutResidual"/>, with the station's noise included.</summary>
    public HorizontalVelocity LeaveOneOutSigma { get; internal init; } = HorizontalVelocity.Unknown;

    /// <summary>Whether the other stations contradict it. Beside a creeping fault it may still be right.</summary>
    public bool IsOutlier { get; internal init; }

    /// <summary>The share of its weight that it has: 1, or next to nothing for a lone blunder.</summary>
    public double Weight { get; internal init; } = 1;

    /// <summary>The sum of its two squared leave-one-out residuals, each over its sigma.</summary>
    internal double ChiSquared =>
        Math.Pow(LeaveOneOutResidual.East / LeaveOneOutSigma.East, 2)
        + Math.Pow(LeaveOneOutResidual.North / LeaveOneOutSigma.North, 2);

    /// <summary>Its observed velocity in a frame.</summary>
    public HorizontalVelocity ObservedIn(VelocityFrame frame) =>
        frame == VelocityFrame.RotationRemoved ? Station.Horizontal.Minus(Rigid) : Station.Horizontal;
}
