using Tropical.Execution;
using Tropical.Fields;

namespace Tropical.Polynomials;

/// <summary>
/// An immutable list of terms with distinct monomials. In a basis, the leading term is first and monic.
/// </summary>
internal sealed class Polynomial<T>(Monomial[] monomials, T[] coefficients)
{
    public Monomial[] Monomials => monomials;

    public T[] Coefficients => coefficients;

    /// <summary>Its origin, while a trace is recorded.</summary>
    public Step? Step { get; init; }

    public int Length => monomials.Length;

    public bool IsZero => monomials.Length == 0;

    public Monomial Lead => monomials[0];

    public int Degree => DegreeRange.Most;

    public bool IsHomogeneous => DegreeRange is var (least, most) && least >= most;

    public IEnumerable<(Monomial Monomial, T Coefficient)> Terms => monomials.Zip(coefficients);

    private (int Least, int Most) DegreeRange
    {
        get
        {
            (int least, int most) = (int.MaxValue, -1);
            foreach (var monomial in monomials)
            {
                (least, most) = (Math.Min(least, monomial.Degree), Math.Max(most, monomial.Degree));
            }

            return (least, most);
        }
    }

    public static Polynomial<T> Of(IEnumerable<(Monomial Monomial, T Coefficient)> terms)
    {
        var all = terms.ToList();
        return new([.. all.Select(term => term.Monomial)], [.. all.Select(term => term.Coefficient)]);
    }

    public Polynomial<TImage> Map<TImage>(Func<T, TImage> map) => new(monomials, Array.ConvertAll(coefficients, c =>
            {
                Job.PollCurrent();
                return map(c);
            }));

    /// <summary>For a map that keeps monomials apart.</summary>
    public Polynomial<T> Moved(Func<Monomial, Monomial> move)
    {
        Job.PollCurrent();
        return new(Array.ConvertAll(monomials, m => move(m)), coefficients);
    }

    public Polynomial<T> Where(Func<Monomial, T, bool> keep) =>
        Of(Terms.Where(term => keep(term.Monomial, term.Coefficient)));

    /// <summary>The terms at some places, in increasing order.</summary>
    public Polynomial<T> At(List<int> places)
    {
        if (places.Count == Length)
        {
            return this;
        }

        var part = new Polynomial<T>(new Monomial[places.Count], new T[places.Count]);
        for (int k = 0; k < places.Count; k++)
        {
            (part.Monomials[k], part.Coefficients[k]) = (monomials[places[k]], coefficients[places[k]]);
        }

        return part;
    }

    public Polynomial<T> WithoutZeros(Field<T> field) =>
        Array.Exists(coefficients, field.IsZero) ? Where((_, c) => !field.IsZero(c)) : this;

    /// <summary>The quotient by the largest monomial that divides it.</summary>
    public Polynomial<T> WithoutContent() => Over(monomials.Aggregate((common, m) => common.Gcd(m)));

    /// <summary>The quotient by a monomial that divides every term.</summary>
    public Polynomial<T> Over(Monomial divisor) =>
        divisor.Degree == 0 ? this : new(Array.ConvertAll(monomials, m => m.Over(divisor)), coefficients);

    /// <summary>Of a polynomial that uses one variable: all coefficients, from the constant term up.</summary>
    public T[] Dense()
    {
        var dense = new T[Degree + 1];
        for (int j = 0; j < Length; j++)
        {
            dense[monomials[j].Degree] = coefficients[j];
        }

        return dense;
    }

    public Polynomial<T> Times(Field<T> field, Algebra algebra, Polynomial<T> right) =>
        new TermSum<T>(field).AddProduct(algebra, this, right).ToPolynomial();

    public Polynomial<T> Derivative(Field<T> field, int variable) =>
        Of(
                from term in Terms
                let exponent = term.Monomial[variable]
                where exponent > 0
                select (
                    term.Monomial.With(variable, exponent - 1),
                    field.Multiply(term.Coefficient, field.FromInteger(exponent))
                )
            )
            .WithoutZeros(field);

    public Polynomial<T> TopForm()
    {
        int degree = Degree;
        return IsHomogeneous ? this : Where((m, _) => m.Degree == degree);
    }

    /// <summary>See <see cref="Monomial.Renumbered"/>.</summary>
    /// <param name="known">The images so far, for polynomials that share their monomials.</param>
    public Polynomial<T> Renumbered(int[] sources, Dictionary<Monomial, Monomial>? known = null)
    {
        Job.PollCurrent();
        Func<Monomial, Monomial> renumber = m => m.Renumbered(sources);
        return new(Array.ConvertAll(monomials, m => known?.Remember(m, renumber) ?? renumber(m)), coefficients);
    }

    /// <summary>Homogenizes with a new last variable.</summary>
    public Polynomial<T> Homogenized()
    {
        int degree = Degree;
        return new([.. monomials.Select(m => m.Append(degree - m.Degree))], coefficients) { Step = Step };
    }

    /// <summary>Homogenizes with the last variable.</summary>
    public Polynomial<T> PaddedByLast(Field<T> field)
    {
        int degree = Degree;
        return IsHomogeneous
            ? this
            : Terms
                .Aggregate(new TermSum<T>(field), (sum, t) =>
                    sum.Add(
                        t.Monomial.With(t.Monomial.Count - 1, t.Monomial.Exponents[^1] + degree - t.Monomial.Degree),
                        t.Coefficient
                    )
                )
                .ToPolynomial();
    }

    /// <summary>Sets the last variable of a homogeneous polynomial to 1.</summary>
    public Polynomial<T> Dehomogenized() =>
        new(Array.ConvertAll(monomials, m => m.DropLast()), coefficients) { Step = Step };

    /// <summary>The same polynomial with its terms from the largest down.</summary>
    public Polynomial<T> Sorted(Field<T> field, TermOrder order)
    {
        Job.PollCurrent();
        var ranks = new Rank[Length];
        for (int j = 0; j < ranks.Length; j++)
        {
            ranks[j] = order.RankOf(field, monomials[j], coefficients[j]);
        }

        int[] positions = order.Descending(ranks);
        return new(Array.ConvertAll(positions, i => monomials[i]), Array.ConvertAll(positions, i => coefficients[i]));
    }

    /// <summary>For a first term that is known to lead, even if another has too few digits to show it.</summary>
    public Polynomial<T> WithSortedTail(Field<T> field, TermOrder order) =>
        Of(Terms.Take(1).Concat(Of(Terms.Skip(1)).Sorted(field, order).Terms));

    /// <summary>Divides by the first coefficient, which becomes exactly 1.</summary>
    public Polynomial<T> Monic(Field<T> field)
    {
        var scaled = field.Scaled(coefficients, field.Invert(coefficients[0]));
        scaled[0] = field.One;
        return new(monomials, scaled);
    }
}
