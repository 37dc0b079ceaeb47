using System.IO.Hashing;
using System.Text;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Searching;

/// <summary>
/// Some cells with marks on some of their facets, and the effort that they took. In a checkpoint a mark says that all
/// cells at that ridge are known. In a batch it asks for them, and in an answer it says that they follow.
/// </summary>
internal sealed record MarkedCells(
    List<(Cell Cell, List<IndexSet> Marked)> Cells,
    long FromNeighbours = 0,
    long FromNothing = 0
)
{
    public static MarkedCells Of(IEnumerable<Orbit> orbits, Predicate<Side> isMarked, Effort? effort = null) =>
        new(
            [.. orbits.Select(orbit => (orbit.Cell, orbit.Sides.FindAll(isMarked).ConvertAll(side => side.Facet)))],
            effort?.FromNeighbours ?? 0,
            effort?.FromNothing ?? 0
        );
}

/// <summary>The text of a checkpoint, batch or answer, as in docs/internals/stored-formats.md.</summary>
/// <param name="problem">A digest of all that the cells depend on.</param>
internal sealed class SearchText(string problem, Lineality lines)
{
    private const string Magic = "tropical-search";
    private const int Version = 1;

    public static string Digest(ReadOnlySpan<char> text) =>
        Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text.ToArray())));

    public static TItem[] Repeat<TItem>(int count, Func<TItem> next) => Array.ConvertAll(new byte[count], _ => next());

    public Point[] Points(int count, IntegerStream numbers) =>
        Repeat(count, () => new Point(Repeat(lines.Length, numbers.Next)));

    /// <summary>Whether a text names this problem.</summary>
    public bool Owns(string text) => Head(text) is [.., var digest] && digest == problem;

    public string Write(string kind, MarkedCells content)
    {
        var table = new RayTable();
        var cells = new StringBuilder();
        foreach (var (cell, marked) in content.Cells)
        {
            Job.PollCurrent();
            cells.AppendJoin(' ', cell.Rank, cell.Multiplicity, cell.Rays.Length).Append(' ');
            cells.AppendJoin(' ', cell.Rays.Select(table.Number)).Append(' ').Append(cell.Facets.Count);
            foreach (var facet in cell.Facets)
            {
                cells.Append(marked.Contains(facet) ? " 1 " : " 0 ").Append(facet.Count);
                Array.ForEach(facet.Members, place => cells.Append(' ').Append(place));
            }

            cells.Append('\n');
        }

        var text = new StringBuilder();
        text.AppendJoin(' ', content.FromNeighbours, content.FromNothing, table.Rays.Count, content.Cells.Count)
            .Append('\n');
        table.Rays.ForEach(ray => text.Append(ray).Append('\n'));
        return Seal(kind, text.Append(cells));
    }

    /// <summary>Puts the first line and the checksum around some lines of integers.</summary>
    public string Seal(string kind, StringBuilder numbers)
    {
        string body = $"{Magic} {Version} {kind} {problem}\n{numbers}";
        return $"{body}{Digest(body)}\n";
    }

    /// <param name="what">How an error names the text.</param>
    public MarkedCells Read(string kind, string text, string what) => Open(kind, text, what, Cells);

    /// <summary>Checks what <see cref="Seal"/> added, and has the integers read.</summary>
    public TContent Open<TContent>(string kind, string text, string what, Func<IntegerStream, TContent> read)
    {
        int headEnd = text.IndexOf('\n');
        string[] head = Head(text);
        if (head is not [Magic, var version, ..] || !int.TryParse(version, out int number))
        {
            throw new InputException($"{what} is damaged, or is no {kind} of a search.");
        }

        if (number > Version)
        {
            throw new InputException(
                $"{what} has format {number}, and this release reads {Version}. Upgrade, unless it is damaged."
            );
        }

        int bodyEnd = text.AsSpan(..^1).LastIndexOf('\n') + 1;
        if (bodyEnd <= headEnd || text[bodyEnd..] != Digest(text.AsSpan(0, bodyEnd)) + "\n")
        {
            throw new InputException($"{what} is damaged: its checksum does not match.");
        }

        if (head.Length != 4 || head[2] != kind)
        {
            throw new InputException($"{what} is no {kind} of a search.");
        }

        if (head[3] != problem)
        {
            throw new InputException(
                $"{what} belongs to another problem. The function, generators, field, valuation, signs, symmetry, within, assume_prime and proof must all be the same."
            );
        }

        try
        {
            var numbers = Numbers(text.AsSpan(headEnd..bodyEnd));
            var content = read(numbers);
            return numbers.Remaining == 0 ? content : throw new InputException("Numbers follow its last cell.");
        }
        catch (InputException error)
        {
            throw new InputException($"{what} is damaged: {error.Message}");
        }
    }

    private static string[] Head(string text) => text[..Math.Clamp(text.IndexOf('\n'), 0, 200)].Split(' ');

    private static IntegerStream Numbers(ReadOnlySpan<char> text)
    {
        List<Integer> numbers = [];
        foreach (var range in text.SplitAny(' ', '\n'))
        {
            Job.PollCurrent();
            if (text[range] is { IsEmpty: false } word)
            {
                numbers.Add(long.TryParse(word, out long small) ? small : Rational.Parse(word.ToString()).Numerator);
            }
        }

        return new IntegerStream(numbers);
    }

    private MarkedCells Cells(IntegerStream numbers)
    {
        int Count(int least = 0) => numbers.Next(least, numbers.Remaining, "A count");
        long Work() =>
            numbers.Next() is { IsWord: true } n ? (long)n : throw new InputException("A count is too large.");
        var (fromNeighbours, fromNothing, rayCount, cellCount) = (Work(), Work(), Count(), Count());
        var rays = Points(rayCount, numbers);
        var cells = Repeat(cellCount, () =>
        {
            var (dimension, multiplicity) = (numbers.Next(1, lines.Length, "A dimension"), numbers.Next());
            var own = Repeat(Count(dimension), () => rays[numbers.Next(0, rayCount - 1, "A ray's number")]);
            (bool IsMarked, IndexSet Members) Facet() =>
                (
                    numbers.Next(0, 1, "A mark") == 1,
                    new(
                        Repeat(numbers.Next(0, own.Length - 1, "A facet's size"), () =>
                            numbers.Next(0, own.Length - 1, "A place")
                        )
                    )
                );
            List<(bool IsMarked, IndexSet Members)> facets = [.. Repeat(Count(), Facet)];
            return (
                new Cell(own, lines, multiplicity)
                {
                    Facets = facets.ConvertAll(facet => facet.Members),
                    Rank = dimension,
                },
                facets.FindAll(facet => facet.IsMarked).ConvertAll(facet => facet.Members)
            );
        });
        return new MarkedCells([.. cells], fromNeighbours, fromNothing);
    }
}
