using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Spreadsheets;

/// <summary>
/// Excel's trigonometry and logarithms, which Radzen's spreadsheet lacks. ATAN2 and LOG10 cannot be added, as it reads
/// those names as cells.
/// </summary>
internal static class MathFunctions
{
    private static readonly Definition[] All =
    [
        new("PI", _ => Math.PI, TakesNumber: false),
        new("SIN", Math.Sin),
        new("COS", Math.Cos),
        new("TAN", Math.Tan),
        new("ASIN", Math.Asin),
        new("ACOS", Math.Acos),
        new("ATAN", Math.Atan),
        new("RADIANS", double.DegreesToRadians),
        new("DEGREES", double.RadiansToDegrees),
        new("EXP", Math.Exp),
        new("LN", Math.Log),
        new("SIGN", x => Math.Sign(x)),
    ];

    /// <summary>The registry constructs each function itself, with no arguments, so this tells it which.</summary>
    [ThreadStatic]
    private static Definition? beingRegistered;

    /// <summary>
    /// Adds them to a sheet, and computes again those of its formulas that have been waiting for one.
    /// </summary>
    public static void AddTo(Worksheet sheet)
    {
        foreach (Definition definition in All)
        {
            beingRegistered = definition;
            sheet.FunctionRegistry.Add<Function>();
        }

        Cell[] callers = [.. CellSheet.FilledCells(sheet).Where(MayCallOne)];
        sheet.Batch(() => Array.ForEach(callers, Recompute));
    }

    private static bool MayCallOne(Cell cell) =>
        cell.Formula is { } formula
        && All.Any(definition => formula.Contains(definition.Name, StringComparison.OrdinalIgnoreCase));

    /// <summary>A cell is computed only when its formula changes.</summary>
    private static void Recompute(Cell cell)
    {
        string? formula = cell.Formula;
        cell.Formula = null;
        cell.Formula = formula;
    }

    private sealed record Definition(string Name, Func<double, double> Compute, bool TakesNumber = true);

    private sealed class Function : FormulaFunction
    {
        private const string Argument = "number";

        private readonly Definition definition = beingRegistered!;

        public override string Name => definition.Name;

        public override FunctionParameter[] Parameters =>
            definition.TakesNumber ? [new(Argument, ParameterType.Single)] : [];

        public override CellData Evaluate(FunctionArguments arguments)
        {
            // As in Excel, an empty cell counts as zero.
            if (!definition.TakesNumber || arguments.GetSingle(Argument) is { IsEmpty: true })
                return ValueAt(0);
            if (
                TryGetNumber(
                    arguments,
                    Argument,
                    isRequired: true,
                    defaultValue: null,
                    out double x,
                    out CellData? error
                )
            )
                return ValueAt(x);
            return error!;
        }

        private CellData ValueAt(double x)
        {
            double value = definition.Compute(x);
            return double.IsFinite(value) ? CellData.FromNumber(value) : CellData.FromError(CellError.Num);
        }
    }
}
