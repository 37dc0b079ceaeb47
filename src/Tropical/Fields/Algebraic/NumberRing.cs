using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Fields;

/// <summary>An order of a number field, seen from one prime p. Its elements are coordinates in its basis.</summary>
internal sealed class NumberRing
{
    private readonly NumberField numbers;

    // The products of the basis's elements.
    private readonly Integer[][][] table;

    // The powers of the field's integral generator.
    private readonly Integer[][] powers;
    private readonly Rational[]?[] basis;

    /// <summary>The order that the field's integral generator spans.</summary>
    public NumberRing(NumberField numbers, Integer prime)
    {
        (this.numbers, Residues) = (numbers, new Congruences(prime, prime));
        int degree = numbers.Degree;
        List<Integer[]> monomials = [.. Enumerable.Range(0, degree).Select(i => Vectors.Unit(degree, i))];
        powers = [.. monomials];
        var reduction = numbers.IntegralModulus[..degree];
        while (monomials.Count < (2 * degree) - 1)
        {
            monomials.Add(Vectors.Combine(1, [0, .. monomials[^1][..^1]], -monomials[^1][^1], reduction));
        }

        table = [.. powers.Select((_, i) => monomials.GetRange(i, degree).ToArray())];
        basis = [.. powers.Select((_, i) => numbers.Power(numbers.IntegralGenerator, i))];
    }

    // The sublattice divided by p.
    private NumberRing(NumberRing smaller, Sublattice multipliers)
    {
        (numbers, Residues) = (smaller.numbers, smaller.Residues);
        var (p, rows) = (Prime, multipliers.Rows);
        Integer[] Product(Integer[] x, Integer[] y) =>
            multipliers.Coordinates(Array.ConvertAll(smaller.Multiply(x, y), c => c / p));
        table = Array.ConvertAll(rows, x => Array.ConvertAll(rows, y => Product(x, y)));
        powers = Array.ConvertAll(smaller.powers, x => multipliers.Coordinates(Array.ConvertAll(x, c => c * p)));
        basis = Array.ConvertAll(rows, x => numbers.Divide(smaller.Element(x), numbers.FromInteger(p)));
    }

    public Integer Prime => Residues.Prime;

    public Congruences Residues { get; }

    public int Degree => table.Length;

    public Integer[] One => powers[0];

    /// <summary>Of the field's integral generator.</summary>
    public IReadOnlyList<Integer[]> Powers => powers;

    /// <summary>A basis of the nilpotent elements modulo p.</summary>
    public List<Integer[]> Radical => field ??= FindRadical();

    // The p-th powers of the basis's elements. Modulo p that map is linear.
    private Integer[][] Frobenius => field ??= [.. Units.Select(x => Power(x, Prime))];

    private IEnumerable<Integer[]> Units => Enumerable.Range(0, Degree).Select(i => Vectors.Unit(Degree, i));

    /// <summary>
    /// Zassenhaus's Round 2: an order is maximal at p when nothing else multiplies its radical into itself.
    /// </summary>
    public NumberRing Maximal()
    {
        for (var order = this; ;)
        {
            var radical = new Sublattice(Residues, order.Radical, Degree);
            Integer[] Action(Integer[] x) =>
                [.. radical.Rows.SelectMany(y => radical.Coordinates(order.Multiply(x, y)))];
            var multipliers = order.Radical.Count == 0 ? [] : Residues.Relations([.. Units.Select(Action)], []);
            if (multipliers.Count == 0)
            {
                return order;
            }

            order = new NumberRing(order, new Sublattice(Residues, multipliers, Degree));
        }
    }

    public Integer[] Multiply(Integer[] x, Integer[] y)
    {
        Job.PollCurrent();
        var product = new Integer[Degree];
        for (int i = 0; i < Degree; i++)
        {
            for (int j = 0; !x[i].IsZero && j < Degree; j++)
            {
                product = y[j].IsZero ? product : Vectors.Combine(1, product, x[i] * y[j], table[i][j]);
            }
        }

        return product;
    }

    /// <summary>Modulo p.</summary>
    public Integer[] Power(Integer[] x, Integer exponent)
    {
        var result = One;
        for (; !exponent.IsZero; exponent >>= 1)
        {
            result = (exponent % 2).IsZero ? result : Residues.Reduce(Multiply(result, x));
            x = Residues.Reduce(Multiply(x, x));
        }

        return result;
    }

    /// <summary>They span the ideal of x.</summary>
    public List<Integer[]> Multiples(Integer[] x) => [.. Units.Select(unit => Multiply(unit, x))];

    public Integer[] Complement(Integer[] idempotent) => Vectors.Combine(1, One, -1, idempotent);

    public Rational[]? Element(Integer[] x) => numbers.Combination(x, basis);

    /// <summary>Null unless the element is integral at all primes above p.</summary>
    public Integer[]? Coordinates(Rational[]? a, Integer modulus)
    {
        var (numerators, denominator) = Rational.ClearDenominators(numbers.InIntegralGenerator(a));
        Integer[] x = [denominator, .. Vectors.Mix(Degree, numerators, powers)];
        x = x.Primitive();
        return (x[0] % Prime).IsZero ? null : Array.ConvertAll(x[1..], c => c * x[0].InverseModulo(modulus) % modulus);
    }

    /// <summary>Modulo p, one for each prime above it. They span the elements that are their own p-th power.</summary>
    public List<Integer[]> Idempotents()
    {
        var span = Residues.Relations([.. Frobenius.Zip(Units, (image, x) => Vectors.Combine(1, image, -1, x))], []);

        // Only the time taken depends on these choices.
        var random = new Random(0);
        List<Integer[]> idempotents = [One];
        while (idempotents.Count < span.Count)
        {
            var splitter = WhereSquare(RandomIn(span, random));
            var parts = idempotents.SelectMany(e => new[] { Multiply(e, splitter), Multiply(e, Complement(splitter)) });
            idempotents = [.. parts.Select(Residues.Reduce).Where(e => !e.IsZero())];
        }

        return [.. idempotents.Order(Vectors.Lexicographic)];
    }

    /// <summary>Newton's iteration, from modulo p to modulo a power.</summary>
    public Integer[] LiftIdempotent(Integer[] e, Congruences target)
    {
        for (var reached = Prime; reached < target.Modulus; reached *= reached)
        {
            var square = target.Reduce(Multiply(e, e));
            e = target.Reduce(Vectors.Combine(3, square, -2, Multiply(square, e)));
        }

        return e;
    }

    public Integer[] RandomIn(IReadOnlyList<Integer[]> span, Random random) =>
        Residues.Reduce(Vectors.Mix(Degree, [.. span.Select(_ => (Integer)random.NextInt64())], span));

    // The idempotent of the primes at which an element with rational residues is a non-zero square.
    private Integer[] WhereSquare(Integer[] x)
    {
        if (Prime == 2)
        {
            return x;
        }

        var (sign, half) = (Power(x, Prime / 2), (Prime + 1) / 2);
        return Residues.Reduce(Vectors.Combine(half, sign, half, Multiply(sign, sign)));
    }

    private List<Integer[]> FindRadical()
    {
        var images = Frobenius;
        for (var exponent = Prime; exponent < Degree; exponent *= Prime)
        {
            images = Array.ConvertAll(images, x => Residues.Reduce(Vectors.Mix(Degree, x, Frobenius)));
        }

        return Residues.Relations(images, []);
    }

    /// <summary>The integer vectors that lie in a subspace modulo p.</summary>
    private sealed class Sublattice
    {
        private readonly Integer prime;
        private readonly Dictionary<int, Integer[]> pivots;

        public Sublattice(Congruences residues, List<Integer[]> subspace, int length)
        {
            (prime, pivots) = (residues.Prime, residues.Eliminate(subspace, length).Pivots);
            Integer[] Multiple(int column) => Array.ConvertAll(Vectors.Unit(length, column), c => c * prime);
            Rows =
            [
                .. Enumerable.Range(0, length).Select(column => pivots.GetValueOrDefault(column) ?? Multiple(column)),
            ];
        }

        public Integer[][] Rows { get; }

        public Integer[] Coordinates(Integer[] x)
        {
            var rest = pivots.Aggregate(x, (left, pivot) => Vectors.Combine(1, left, -x[pivot.Key], pivot.Value));
            return [.. x.Select((entry, column) => pivots.ContainsKey(column) ? entry : rest[column] / prime)];
        }
    }
}
