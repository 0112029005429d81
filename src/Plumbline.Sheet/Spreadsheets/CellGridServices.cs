using Radzen;

namespace Plumbline.Sheet.Spreadsheets;

/// <summary>What a <see cref="CellGrid"/> needs of the server.</summary>
internal static class CellGridServices
{
    public static void AddCellGrid(this IServiceCollection services) => services.AddRadzenComponents();
}
