using Radzen.Documents.Spreadsheet;

namespace Plumbline.Sheet.Model;

/// <summary>Excel's trigonometry and logarithms, which the spreadsheet lacks. ATAN2 and LOG10 cannot be added, as it reads those names as cells.</summary>
internal static class MathFunctions
{
    private static readonly Dictionary<string, Func<double, double>> All = new()
    {
        ["PI"] = _ => Math.PI,
        ["SIN"] = Math.Sin,
        ["COS"] = Math.Cos,
        ["TAN"] = Math.Tan,
        ["ASIN"] = Math.Asin,
        ["ACOS"] = Math.Acos,
        ["ATAN"] = Math.Atan,
        ["RADIANS"] = double.DegreesToRadians,
        ["DEGREES"] = double.RadiansToDegrees,
        ["EXP"] = Math.Exp,
        ["LN"] = Math.Log,
        ["SIGN"] = x => Math.Sign(x),
    };

    // The registry makes each function itself, with no arguments, so this tells it which.
    [ThreadStatic]
    private static string? next;

    /// <summary>Adds them to a sheet, and computes again the formulas that it has already.</summary>
    public static Worksheet AddTo(Worksheet sheet)
    {
        foreach (string name in All.Keys)
        {
            next = name;
            sheet.FunctionRegistry.Add<Function>();
        }
        sheet.Batch(() =>
        {
            foreach (
                Cell cell in SheetCells
                    .Filled(sheet)
                    .Where(cell =>
                        All.Keys.Any(name => cell.Formula?.Contains(name, StringComparison.OrdinalIgnoreCase) == true)
                    )
                    .ToArray()
            )
            {
                (string? formula, cell.Formula) = (cell.Formula, null);
                cell.Formula = formula;
            }
        });
        return sheet;
    }

    private sealed class Function : FormulaFunction
    {
        public override string Name { get; } = next!;

        public override FunctionParameter[] Parameters => Name == "PI" ? [] : [new("number", ParameterType.Single)];

        public override CellData Evaluate(FunctionArguments arguments)
        {
            double x = 0;
            if (
                Name != "PI"
                && arguments.GetSingle("number") is not { IsEmpty: true }
                && !TryGetNumber(arguments, "number", true, null, out x, out CellData? error)
            )
                return error!;
            return All[Name](x) is var value && double.IsFinite(value)
                ? CellData.FromNumber(value)
                : CellData.FromError(CellError.Num);
        }
    }
}
