using Plumbline.Deformation;
using Plumbline.Deformation.RandomSurfaces;

namespace Plumbline.Jobs.Deformation;

/// <summary>A displacement by any method, as the lead and the figures show it.</summary>
/// <param name="Id">The mark.</param>
/// <param name="Since">The index of the epoch from which it counts.</param>
/// <param name="Epoch">The index of its own epoch.</param>
/// <param name="Value">The displacement in metres.</param>
/// <param name="Margin95">Half the width of its 95% interval, in metres.</param>
/// <param name="HasMoved">Whether it is significant.</param>
internal sealed record ShownDisplacement(string Id, int Since, int Epoch, double Value, double Margin95, bool HasMoved)
{
    public double Millimetres => 1000 * Value;

    public static ShownDisplacement Of(MarkDisplacement found) =>
        new(found.Id, found.Since, found.Epoch, found.Value, found.Margin95, found.HasMoved);

    public static ShownDisplacement Of(TotalDisplacement found, int epoch) =>
        new(found.Id, Since: 0, epoch, found.Value, found.Margin95, found.HasMoved);
}
