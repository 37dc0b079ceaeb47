using System.Collections.Concurrent;
using System.Numerics;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;

namespace Tropical.Fields;

/// <summary>
/// A prime P of a number field. Over Z_p its valuation ring has the basis u^i·π^j, for i below the residue degree f and
/// j below the ramification index e; that element has number j·f + i. Valuations here give π the value 1.
/// </summary>
internal sealed class PrimeIdeal
{
    private readonly NumberField numbers;
    private readonly NumberRing order;
    private readonly Integer[] idempotent;

    // They span P modulo p.
    private readonly List<Integer[]> members;
    private readonly ConcurrentDictionary<int, Integer[][]> projections = new();

    /// <param name="order">It is maximal at p.</param>
    /// <param name="proposals">The first that generates P with p is taken for its name, and for π if p is none.</param>
    public PrimeIdeal(NumberField numbers, NumberRing order, Integer[] idempotent, IEnumerable<Rational[]?> proposals)
    {
        (this.numbers, this.order, this.idempotent) = (numbers, order, idempotent);
        members = [.. order.Radical, .. order.Multiples(order.Complement(idempotent))];
        ResidueDegree = order.Degree - order.Residues.Rank(members);
        Ramification = order.Residues.Rank(order.Multiples(idempotent)) / ResidueDegree;
        Generator = (Ramification > 1 ? proposals : []).Concat(GeneratorsToTry()).First(Generates);
        Uniformizer = Ramification > 1 ? Generator! : numbers.FromInteger(Prime)!;
        ResidueGenerator = ResidueGeneratorsToTry().First(u => MinimalPolynomial(u)?.Length == ResidueDegree + 1);
        ResidueModulus = MinimalPolynomial(ResidueGenerator)!;
        Basis =
        [
            .. Enumerable
                .Range(0, Ramification * ResidueDegree)
                .Select(k => Monomial(k % ResidueDegree, k / ResidueDegree)),
        ];
        Unit = numbers.Divide(numbers.FromInteger(Prime), numbers.Power(Uniformizer, Ramification))!;
    }

    public Integer Prime => order.Prime;

    public int Ramification { get; }

    public int ResidueDegree { get; }

    /// <summary>With p, it generates P.</summary>
    public Rational[]? Generator { get; }

    public Rational[] Uniformizer { get; }

    /// <summary>u: the field's generator, if its residue generates the residue field.</summary>
    public Rational[]? ResidueGenerator { get; }

    /// <summary>The minimal polynomial of u's residue.</summary>
    public Integer[] ResidueModulus { get; }

    /// <summary>p/π^e.</summary>
    public Rational[] Unit { get; }

    public IReadOnlyList<Rational[]?> Basis { get; }

    /// <summary>Whether it is the only prime above p.</summary>
    public bool IsAlone => Basis.Count == numbers.Degree;

    public string Name =>
        IsAlone && Ramification == 1 ? $"{Prime}" : $"({Prime}, {numbers.Format(Generator, Notation.Text)})";

    public static List<PrimeIdeal> Above(NumberField numbers, Integer prime)
    {
        var order = new NumberRing(numbers, prime).Maximal();
        var primes = order.Idempotents().Select(e => new PrimeIdeal(numbers, order, e, []));
        return [.. primes.OrderBy(ideal => ideal.ResidueDegree).ThenBy(ideal => ideal.Name, StringComparer.Ordinal)];
    }

    public PrimeIdeal Preferring(IEnumerable<Rational[]?> uniformizers) =>
        new(numbers, order, idempotent, uniformizers);

    /// <summary>u^i·π^j.</summary>
    public Rational[]? Monomial(int i, int j) =>
        numbers.Multiply(numbers.Power(ResidueGenerator, i), numbers.Power(Uniformizer, j));

    public int Valuation(Rational[] a)
    {
        var (coordinates, power) = Expand(a, 1);
        return (power * Ramification) + (Lattice.Pivot(coordinates) / ResidueDegree);
    }

    /// <summary>The residue of a/π^v as a polynomial in that of u, taken at p.</summary>
    public Integer LeadingDigit(Rational[] a)
    {
        var residues = new ExtensionField<Integer>(new LargePrimeField(Prime), ResidueModulus);
        Integer[]? First(Integer[] coordinates) =>
            residues.Ring.Trim(coordinates.Chunk(ResidueDegree).First(digit => !digit.IsZero()));
        var (coordinates, power) = Expand(a, 1);
        var scale = Ramification == 1 ? residues.One : residues.Power(First(Expand(Unit, 1).Coordinates), power);
        return residues.Multiply(First(coordinates), scale)!.Reverse().Aggregate((sum, c) => (sum * Prime) + c);
    }

    /// <summary>
    /// A non-zero element as p^Power times coordinates that p does not all divide, each to so many digits.
    /// </summary>
    public (Integer[] Coordinates, int Power) Expand(Rational[] a, int digits)
    {
        for (int held = (int)BitOperations.RoundUpToPowerOf2((uint)digits + 1); ; held *= 2)
        {
            var modulus = Prime.Pow(held);
            var parts = Array.ConvertAll(a, c => c.IsZero ? default : IntegerDigits.Expand(Prime, c, modulus, held));
            int least = parts.Where(part => !part.IsZero).Min(part => part.Order);
            var scaled = Array.ConvertAll(parts, part =>
                part.IsZero || part.Order - least >= held ? 0 : part.Unit * Prime.Pow(part.Order - least)
            );
            var sum = Vectors.Mix(Basis.Count, scaled, projections.GetOrAdd(held, Projection));
            int zeros = Integer.Gcd(modulus, sum.Content()).Valuation(Prime);
            if (zeros + digits <= held)
            {
                var (common, kept) = (Prime.Pow(zeros), Prime.Pow(digits));
                return (Array.ConvertAll(sum, c => c / common % kept), least + zeros - Lift);
            }
        }
    }

    /// <summary>The element with these coordinates, times p^power, without its digits from π^precision on.</summary>
    public Rational[]? Element(Integer[] coordinates, int power, int precision)
    {
        Integer Cut(Integer c, int k) => c % Prime.Pow(Math.Max(0, DigitsFor(precision - (k / ResidueDegree)) - power));
        return numbers.Multiply(
            numbers.Combination(coordinates.Select(Cut), Basis),
            numbers.Power(numbers.FromInteger(Prime), power)
        );
    }

    /// <summary>The least power of p that π^precision divides.</summary>
    public int DigitsFor(int precision) => (int)(long)Rational.Of(precision, Ramification).Ceiling();

    // So many factors p make every element of the power basis integral.
    private int Lift => (numbers.Degree - 1) * numbers.Scale.Valuation(Prime);

    private Integer[]? MinimalPolynomial(Rational[]? u)
    {
        if (order.Coordinates(u, Prime) is not { } x)
        {
            return null;
        }

        var relation = order.Residues.Relations(
            [.. Enumerable.Range(0, ResidueDegree + 1).Select(i => order.Power(x, i))],
            members
        )[0];
        return relation[..(Array.FindLastIndex(relation, c => !c.IsZero) + 1)];
    }

    // Kummer and Dedekind's generator is the shortest, where it serves.
    private IEnumerable<Rational[]?> GeneratorsToTry()
    {
        if (MinimalPolynomial(numbers.Symbols[numbers.Symbol]) is { } factor)
        {
            yield return numbers.Reduce(Array.ConvertAll(factor, c => (Rational)c));
        }

        foreach (var nilpotent in order.Radical.Prepend(new Integer[order.Degree]))
        {
            var sum = Vectors.Combine(1, order.Multiply(idempotent, nilpotent), 1, order.Complement(idempotent));
            yield return order.Element(order.Residues.Reduce(sum));
        }
    }

    private bool Generates(Rational[]? a) =>
        order.Coordinates(a, Prime) is { } x
        && order.Residues.Rank(order.Multiples(x)) == order.Degree - ResidueDegree
        && order.Residues.Rank([.. members, x]) == order.Degree - ResidueDegree;

    private IEnumerable<Rational[]?> ResidueGeneratorsToTry()
    {
        yield return numbers.Symbols[numbers.Symbol];
        yield return numbers.One;
        var random = new Random(0);
        while (true)
        {
            yield return order.Element(order.RandomIn(order.Multiples(order.One), random));
        }
    }

    // The coordinates of p^Lift times each power of the field's generator.
    private Integer[][] Projection(int digits)
    {
        var modulo = new Congruences(Prime, Prime.Pow(digits));
        var (here, count, degree) = (order.LiftIdempotent(idempotent, modulo), Basis.Count, order.Degree);
        Integer[] Tagged(Rational[]? b, int k) =>
            [.. order.Multiply(here, order.Coordinates(b, modulo.Modulus)!), .. Vectors.Unit(count, k)];
        var elsewhere = order
            .Multiples(order.Complement(here))
            .Select(Integer[] (row) => [.. row, .. new Integer[count]]);
        var inverse = modulo.Eliminate(Basis.Select(Tagged).Concat(elsewhere), degree).Pivots;
        Integer[][] rows = [.. Enumerable.Range(0, degree).Select(column => inverse[column][degree..])];
        var lift = numbers.FromInteger(Prime.Pow(Lift));
        Integer[] Power(int i) => order.Coordinates(numbers.Ring.ShiftUp(lift, i), modulo.Modulus)!;
        return [.. Enumerable.Range(0, degree).Select(i => modulo.Reduce(Vectors.Mix(count, Power(i), rows)))];
    }
}
