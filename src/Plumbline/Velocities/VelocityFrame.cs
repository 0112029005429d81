namespace Plumbline.Velocities;

/// <summary>What predicted horizontal velocities are relative to.</summary>
public enum VelocityFrame
{
    /// <summary>The reference frame of the stations' velocities.</summary>
    Input,

    /// <summary>
    /// The estimated rotation of the place's block, which leaves the deformation. That rotation then defines the frame
    /// and has no error, so the sigmas are the same as in <see cref="Input"/>.
    /// </summary>
    RotationRemoved,
}
