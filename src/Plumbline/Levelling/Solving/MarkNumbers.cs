namespace Plumbline.Levelling.Solving;

/// <summary>The numbers from 0 that marks go by in the computation, given in the order in which they appear.</summary>
internal sealed class MarkNumbers
{
    private readonly Dictionary<string, int> numbers;
    private readonly List<string> ids;

    private MarkNumbers(Dictionary<string, int> numbers, List<string> ids)
    {
        this.numbers = numbers;
        this.ids = ids;
    }

    public int Count => ids.Count;

    public IReadOnlyList<string> Ids => ids.AsReadOnly();

    public int this[string id] => numbers[id];

    public static MarkNumbers Of(IEnumerable<LevelLine> lines)
    {
        var marks = new MarkNumbers([], []);
        foreach (LevelLine line in lines)
        {
            marks.Add(line.From);
            marks.Add(line.To);
        }
        return marks;
    }

    public bool Contains(string id) => numbers.ContainsKey(id);

    public string IdOf(int mark) => ids[mark];

    public IReadOnlyList<string> IdsOf(IEnumerable<int> marks) => [.. marks.Select(IdOf)];

    /// <summary>The numbers of marks that the user has named, each once.</summary>
    /// <param name="named">Their ids, which must all be levelled.</param>
    /// <param name="code">The code of the error if one is not.</param>
    /// <param name="subject">What names them, to start that error with.</param>
    public int[] Require(IReadOnlyList<string> named, string code, string subject)
    {
        string[] unknown = [.. named.Where(id => !Contains(id))];
        if (unknown.Length == 0)
            return [.. named.Select(id => numbers[id]).Distinct()];

        string listed = Wording.List(unknown.Select(Wording.Quote), conjunction: "or");
        string message = $"{subject}: no line reaches {listed}. The marks are {Wording.List(ids)}.";
        throw new PlumblineException(new Notice(code, message) { Ids = unknown });
    }

    private void Add(string id)
    {
        if (numbers.TryAdd(id, ids.Count))
            ids.Add(id);
    }
}
