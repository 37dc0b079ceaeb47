using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Linear;

namespace Tropical.Formats;

/// <summary>
/// Writes a complex as polymake's JSON. The text is made in pieces, since it may be far larger than the complex.
/// </summary>
internal static class PolymakeWriter
{
    public static IEnumerable<string> Text(WeightedComplex complex)
    {
        var cones = new ConeList(complex, negated: false, withImages: true);
        var (kind, points, cells) = complex.IsFan
            ? ("PolyhedralFan", "RAYS", "MAXIMAL_CONES")
            : ("PolyhedralComplex", "VERTICES", "MAXIMAL_POLYTOPES");
        var sets = cones.Cones.Select(cone => $"[{string.Join(", ", cone.Rays)}]").Append(Columns(cones.RayCount));
        var text = Property(points, Matrix(cones.Rays, cones.Length))
            .Concat(Property("LINEALITY_SPACE", Matrix(cones.Lines, cones.Length)))
            .Concat(Property(cells, sets))
            .Prepend(Head($"fan::{kind}<Rational>"));
        var attachment = Property("MULTIPLICITIES", cones.Cones.Select(cone => $"{cone.Multiplicity}"))
            .Append(""", "_attrs": {"MULTIPLICITIES": {"_type": "common::Array<Int>", "attachment": true}}""");
        return text.Concat(cones.HasMultiplicities ? attachment : []).Append("}\n");
    }

    /// <summary>
    /// A tropical cycle. Its points are projective: a complex without the line (1, ..., 1) gets a first coordinate 0.
    /// </summary>
    public static IEnumerable<string> CycleText(WeightedComplex complex, Job job)
    {
        complex.RequireCycle("A polymake cycle", job);
        if (complex.Convention == Convention.Unknown)
        {
            throw new InputException(
                "A polymake cycle needs a convention, and this complex has none. Read it with convention=\"min\" or \"max\"."
            );
        }

        var listed = complex.WithImages(complex.MaximalCells);
        Integer[] InChart(Point point) =>
            complex.IsProjective
                ? [point.Denominator, .. point.Numerators.Select(n => n - point.Entries[1])]
                : [point.Denominator, 0, .. point.Numerators];
        int length = complex.AmbientDimension + (complex.IsProjective ? 1 : 2);
        var points = listed
            .Points()
            .Select(InChart)
            .Select(row => Array.ConvertAll(row, n => Rational.Of(n, row[0].IsZero ? 1 : row[0])));
        var lines = Lattice
            .Echelon(complex.Lines.Basis.Select(InChart))
            .Select(row => Array.ConvertAll(row, n => (Rational)n));
        var sets = listed
            .Cells.Select(cell => $"[{string.Join(", ", cell.Members)}]")
            .Append(Columns(listed.Vertices.Count + listed.Rays.Count));
        return Property("PROJECTIVE_VERTICES", Matrix(points, length))
            .Concat(Property("LINEALITY_SPACE", Matrix(lines, length)))
            .Concat(Property("MAXIMAL_POLYTOPES", sets))
            .Concat(Property("WEIGHTS", listed.Cells.Select(cell => $"\"{cell.Weight}\"")))
            .Prepend(Head($"tropical::Cycle<{complex.Convention}>"))
            .Append("}\n");
    }

    private static string Head(string type) =>
        $$"""{"_ns": {"polymake": ["https://polymake.org", "4.6"]}, "_type": "{{type}}" """.TrimEnd();

    private static IEnumerable<string> Matrix(IEnumerable<Rational[]> rows, int columns) =>
        rows.Select(row => $"[\"{string.Join("\", \"", row)}\"]").DefaultIfEmpty(Columns(columns));

    private static string Columns(int count) => $$"""{"cols": {{count}}}""";

    private static IEnumerable<string> Property(string name, IEnumerable<string> items) =>
        items.Select((item, i) => i == 0 ? item : ", " + item).Prepend($", \"{name}\": [").Append("]");
}
