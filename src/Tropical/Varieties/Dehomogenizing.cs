using Tropical.Bases;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// Takes a variety modulo its gradings, by setting one variable to 1 for each, and leads back from there.
/// </summary>
internal sealed class Dehomogenizing(Lineality lines)
{
    private readonly AffineSpan span = new([Point.Origin(lines.Length)], lines.Directions);

    /// <summary>The number of variables that are left.</summary>
    public int Variables => span.Others.Length;

    /// <summary>Without gradings it is the same ideal, and keeps what is known of it.</summary>
    public Ideal<T> Of<T>(Ideal<T> ideal) =>
        lines.Dimension == 0
            ? ideal
            : new(ideal.Domain, new Algebra(Variables), ideal.Generators.Select(f => f.Renumbered(span.Others)));

    /// <summary>
    /// The cell that extends along the gradings. Setting variables to 1 had multiplied its multiplicity by the index of
    /// its lattice in those coordinates.
    /// </summary>
    public Cell Back(Cell cell)
    {
        if (lines.Dimension == 0)
        {
            return cell;
        }
        var whole = cell.Mapped(ray => lines.Project(ray.Spread(span.Others, lines.Length)), lines);
        var index = Lattice.Index(whole.Directions.Select(direction => direction.At(span.Pivots)), lines.Dimension);
        return whole.WithMultiplicity(cell.Multiplicity / index);
    }

    /// <summary>The hypersurface that extends along the gradings, and has a given slice.</summary>
    public Hypersurface Back(Hypersurface locus)
    {
        var rows = Lattice.Equations(lines.Length - 1, lines.Directions);
        var scale = rows.Zip(span.Others, (row, i) => row[i]).Aggregate(Integer.One, Integer.Lcm);
        rows = [.. rows.Zip(span.Others, (row, i) => Array.ConvertAll(row, entry => entry * (scale / row[i])))];
        return new(
            locus.Terms.Select(term => new Form([
                scale * term.Constant,
                .. Vectors.Mix(lines.Length - 1, term.Slopes, rows),
            ]))
        );
    }
}
