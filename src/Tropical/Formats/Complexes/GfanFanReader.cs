using System.Text.RegularExpressions;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Symmetry;

namespace Tropical.Formats;

/// <summary>
/// Reads one of gfan's fans: sections that each have a name in capitals and then rows, with comments after '#'. What
/// the file says twice, such as its counts, must agree.
/// </summary>
internal sealed partial class GfanFanReader
{
    // Older versions call the lists of orbits compressed.
    private static readonly string[] OrbitSuffixes = ["_ORBITS", "_COMPRESSED"];

    private readonly Dictionary<string, Section> sections = [];

    public GfanFanReader(string text)
    {
        Section? current = null;
        int number = 0;
        foreach (var whole in text.AsSpan().EnumerateLines())
        {
            Job.PollCurrent();
            number++;
            string line = (whole.Contains('#') ? whole[..whole.IndexOf('#')] : whole).Trim().ToString();
            if (SectionName().IsMatch(line))
            {
                current = new Section(number, []);
                if (!sections.TryAdd(line, current))
                {
                    throw At(number, $"the section {line} comes twice. Does the file hold several fans?");
                }
            }
            else if (line.Length > 0 && line[0] != '_')
            {
                (current ?? throw At(number, "a row comes before any section.")).Rows.Add(new Row(number, line));
            }
        }
    }

    public static bool Recognises(string text) => Start().IsMatch(text);

    public WeightedComplex Read(ComplexFileOptions options, Job job)
    {
        if (sections.ContainsKey("FACETS") && !sections.ContainsKey("RAYS"))
        {
            throw new InputException(
                "It holds the facets of one cone, and no fan. Run gfan _groebnercone with --asfan."
            );
        }

        int length = Count("AMBIENT_DIM") ?? throw new InputException("The file has no section AMBIENT_DIM.");
        if (length is < 1 or > Limits.Variables + 1)
        {
            throw At(sections["AMBIENT_DIM"].Line, $"AMBIENT_DIM must lie between 1 and {Limits.Variables}.");
        }

        var space = new GivenCells(length, VectorsOf("RAYS", length), [], VectorsOf("LINEALITY_SPACE", length))
        {
            Convention = options.Convention == Convention.Unknown ? StoredConvention(options) : options.Convention,
        };
        RequireCount("N_RAYS", space.Points.Count);
        RequireCount("LINEALITY_DIM", space.Lines.Count);
        var all = WithCones(space, "MAXIMAL_CONES", "MULTIPLICITIES") ?? WithCones(space, "CONES", "");
        var chosen = OrbitSuffixes
            .Select(suffix =>
                WithCones(
                    space with
                    {
                        Symmetries = Symmetries(length),
                    },
                    "MAXIMAL_CONES" + suffix,
                    "MULTIPLICITIES" + suffix
                )
            )
            .FirstOrDefault(cells => cells is not null && (all is null || cells.Symmetries.Count > 0));
        var fan = chosen ?? all ?? throw new InputException("The file has no section MAXIMAL_CONES. Is it cut short?");
        WeightedComplex Build(GivenCells cones, bool isCone, bool check) =>
            WeightedComplex.Of(ConeList.CellsOf(cones, isCone, options.Convention == Convention.Min), check, job);

        var complex = Build(fan, options.IsCone, options.Check);
        if (
            chosen is not null
            && all is not null
            && !ConeList.AreTheImages(all, chosen)
            && !complex.HasSameCells(Build(all, options.IsCone, false), job)
        )
        {
            throw At(
                sections["SYMMETRY_GENERATORS"].Line,
                "under these symmetries the orbits do not give the listed cones."
            );
        }

        RequireCounts(options.IsCone ? Build(fan, isCone: false, check: false) : complex, space.Points.Count);
        return complex;
    }

    private static InputException At(int line, string problem) => new($"In line {line}, {problem}");

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static Rational[] Numbers(Row row) =>
        Array.ConvertAll(Words(row.Text), word =>
            Number().IsMatch(word)
                ? Rational.Parse(word)
                : throw At(row.Line, $"'{word[..Math.Min(word.Length, 30)]}' is no exact number.")
        );

    private static Integer WholeNumber(Row row) =>
        Numbers(row) is [{ Denominator.IsOne: true } number]
            ? number.Numerator
            : throw At(row.Line, "one integer should stand here.");

    private static int[] Indices(Row row, string text, int count, string what) =>
        Array.ConvertAll(Words(text), word =>
            int.TryParse(word, out int index) && index >= 0 && index < count
                ? index
                : throw At(
                    row.Line,
                    $"'{word[..Math.Min(word.Length, 30)]}' is not the number of one of the {count} {what}."
                )
        );

    // gfan's fans and our files have max. The cones over complexes that gfan and Singular write, each with the section
    // named here, have either convention.
    private Convention StoredConvention(ComplexFileOptions options) =>
        options.IsCone && sections.ContainsKey("ORTH_LINEALITY_SPACE") ? Convention.Unknown : Convention.Max;

    private List<Row> RowsOf(string name) => sections.GetValueOrDefault(name)?.Rows ?? [];

    private int? Count(string name) =>
        !sections.TryGetValue(name, out var section) ? null
        : section.Rows is [var row] && WholeNumber(row) is var count && count.Abs() < int.MaxValue ? (int)(long)count
        : throw At(section.Line, $"{name} needs one small integer.");

    private void RequireCount(string name, int found)
    {
        if (Count(name) is int stated && stated != found)
        {
            throw At(sections[name].Line, $"{name} is {stated}, but the file's lists give {found}. Is it cut short?");
        }
    }

    private List<Rational[]> VectorsOf(string name, int length) =>
        RowsOf(name)
            .ConvertAll(row =>
                Numbers(row) is var vector && vector.Length == length
                    ? vector
                    : throw At(row.Line, $"a row of {name} has {vector.Length} entries, not {length}.")
            );

    private List<int[]> Symmetries(int length) =>
        RowsOf("SYMMETRY_GENERATORS")
            .ConvertAll(row =>
                Indices(row, row.Text, length, "coordinates") is var images
                && PermutationGroup.IsPermutation(images, length)
                    ? images
                    : throw At(row.Line, "a symmetry is no permutation of the coordinates.")
            );

    private GivenCells? WithCones(GivenCells space, string name, string multiplicities)
    {
        if (!sections.TryGetValue(name, out var cones))
        {
            return null;
        }

        int[] RaysOf(Row row) =>
            row.Text is ['{', .. var inner, '}']
                ? Indices(row, inner, space.Points.Count, "rays")
                : throw At(row.Line, "a cone in braces should stand here.");
        RequireCount("N_" + name, cones.Rows.Count);
        if (sections.TryGetValue(multiplicities, out var weights) && weights.Rows.Count != cones.Rows.Count)
        {
            throw At(
                weights.Line,
                $"{multiplicities} has {weights.Rows.Count} rows for {cones.Rows.Count} cones. Is it cut short?"
            );
        }

        return space with
        {
            Cells = cones.Rows.ConvertAll(RaysOf),
            Multiplicities = weights?.Rows.ConvertAll(WholeNumber),
            NameOf = number => $"the cone in line {cones.Rows[number].Line}",
        };
    }

    private void RequireCounts(WeightedComplex fan, int rays)
    {
        RequireCount("DIM", fan.Dimension);
        var counts = fan.FVector.Select(count => (Rational)count).ToList();
        if (counts.ElementAtOrDefault(1) != rays)
        {
            throw At(
                sections["RAYS"].Line,
                $"RAYS has {rays} rows, but the cones have {counts.ElementAtOrDefault(1)} rays. Is the file cut short?"
            );
        }

        // Older versions leave out the apex.
        var stated = RowsOf("F_VECTOR").SelectMany(Numbers).ToList();
        if (stated.Count > 0 && !stated.SequenceEqual(counts) && !stated.SequenceEqual(counts.Skip(1)))
        {
            throw At(
                sections["F_VECTOR"].Line,
                $"F_VECTOR differs from that of the cones, {string.Join(' ', counts)}. Is the file cut short?"
            );
        }
    }

    [GeneratedRegex(@"\A[\s\uFEFF]*(_application[ \t]+\w+|AMBIENT_DIM)[ \t]*[\r\n]")]
    private static partial Regex Start();

    [GeneratedRegex(@"\A[A-Z][A-Z_]+\z")]
    private static partial Regex SectionName();

    [GeneratedRegex(@"\A-?[0-9]+(/0*[1-9][0-9]*)?\z")]
    private static partial Regex Number();

    private sealed record Row(int Line, string Text);

    private sealed record Section(int Line, List<Row> Rows);
}
