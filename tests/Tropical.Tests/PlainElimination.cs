using Terms = System.Collections.Generic.Dictionary<(int X, int Y, int Z), Tropical.Numbers.Rational>;

namespace Tropical.Tests;

/// <summary>
/// The reduced tropical basis in x, y, z from the definition, in fractions, sharing no algorithm with
/// the engine: Buchberger's textbook algorithm spans the ideal degree by degree, and Gauss-Jordan
/// elimination on whole Macaulay matrices picks the leading terms.
/// </summary>
internal sealed class PlainElimination(int prime, int[] weights, Tiebreak tiebreak)
{
    public static string Text(Terms f) =>
        string.Concat(f.Select(t => $" + ({t.Value})*x^{t.Key.X}*y^{t.Key.Y}*z^{t.Key.Z}").Prepend("0"));

    /// <summary>The elements up to two degrees beyond both the given degree and the classical basis.</summary>
    public List<Terms> Basis(IEnumerable<Terms> generators, int degree)
    {
        var classical = Buchberger([.. generators.Where(f => f.Count > 0)]);
        int top = classical.Select(g => Degree(ClassicalLead(g))).Append(degree).Max() + 2;
        var echelon = new Dictionary<(int, int, int), Terms>();
        var leads = new List<(int, int, int)>();
        for (int d = 0; d <= top; d++)
        {
            var fresh = new List<(int, int, int)>();
            foreach (
                var m in Enumerable
                    .Range(0, d + 1)
                    .SelectMany(a => Enumerable.Range(0, d - a + 1).Select(b => (a, b, d - a - b)))
            )
            {
                if (classical.Find(g => Divides(ClassicalLead(g), m)) is not { } divisor)
                {
                    continue;
                }

                var row = Add([], 1, Over(m, ClassicalLead(divisor)), divisor);
                row = row
                    .Keys.Where(echelon.ContainsKey)
                    .ToList()
                    .Aggregate(row, (r, pivot) => Add(r, -r[pivot], default, echelon[pivot]));
                var lead = row.MaxBy(t => Key(t.Key, t.Value)).Key;
                row = Add([], row[lead].Inverse(), default, row);
                fresh
                    .Where(other => echelon[other].ContainsKey(lead))
                    .ToList()
                    .ForEach(other => Add(echelon[other], -echelon[other][lead], default, row));
                echelon[lead] = row;
                fresh.Add(lead);
            }

            leads.AddRange([.. fresh.Where(m => !leads.Exists(lower => Divides(lower, m)))]);
        }

        return [.. leads.OrderBy(m => Key(m, 1)).Select(m => echelon[m])];
    }

    private static int Degree((int X, int Y, int Z) m) => m.X + m.Y + m.Z;

    private static bool Divides((int X, int Y, int Z) a, (int X, int Y, int Z) b) =>
        a.X <= b.X && a.Y <= b.Y && a.Z <= b.Z;

    private static (int, int, int) Over((int X, int Y, int Z) a, (int X, int Y, int Z) b) =>
        (Math.Max(0, a.X - b.X), Math.Max(0, a.Y - b.Y), Math.Max(0, a.Z - b.Z));

    private static (int X, int Y, int Z) ClassicalLead(Terms f) => f.Keys.MaxBy(m => (Degree(m), -m.Z, -m.Y));

    private static Terms Add(Terms sum, Rational factor, (int X, int Y, int Z) shift, Terms f)
    {
        foreach (var (m, c) in f)
        {
            var key = (m.X + shift.X, m.Y + shift.Y, m.Z + shift.Z);
            if ((sum[key] = sum.GetValueOrDefault(key) + (factor * c)).IsZero)
            {
                sum.Remove(key);
            }
        }

        return sum;
    }

    private static List<Terms> Buchberger(List<Terms> generators)
    {
        var basis = new List<Terms>();
        var pending = new PriorityQueue<Terms, int>(generators.Select(f => (new Terms(f), 0)));
        while (pending.TryDequeue(out var f, out _))
        {
            Terms rest = [];
            while (f.Count > 0)
            {
                var m = ClassicalLead(f);
                if (basis.FindLast(g => Divides(ClassicalLead(g), m)) is { } divisor)
                {
                    Add(f, -f[m] / divisor[ClassicalLead(divisor)], Over(m, ClassicalLead(divisor)), divisor);
                }
                else
                {
                    rest[m] = f[m];
                    f.Remove(m);
                }
            }

            if (rest.Count == 0)
            {
                continue;
            }

            foreach (var g in basis)
            {
                var (a, b) = (ClassicalLead(rest), ClassicalLead(g));
                pending.Enqueue(
                    Add(Add([], rest[a].Inverse(), Over(b, a), rest), -g[b].Inverse(), Over(a, b), g),
                    Degree(a) + Degree(Over(b, a))
                );
            }

            basis.Add(rest);
        }

        return basis;
    }

    private (int, int, int, int) Key((int X, int Y, int Z) m, Rational c)
    {
        int cost =
            Valuation(c.Numerator)
            - Valuation(c.Denominator)
            + (weights[0] * m.X)
            + (weights[1] * m.Y)
            + (weights[2] * m.Z);
        return tiebreak == Tiebreak.DegRevLex ? (Degree(m), -cost, -m.Z, -m.Y) : (Degree(m), -cost, m.X, m.Y);
    }

    private int Valuation(Integer n) => (n % prime).IsZero ? 1 + Valuation(n / prime) : 0;
}
