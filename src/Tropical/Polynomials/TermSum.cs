using System.Runtime.InteropServices;
using Tropical.Execution;
using Tropical.Fields;

namespace Tropical.Polynomials;

/// <summary>A polynomial being added up.</summary>
internal sealed class TermSum<T>(Field<T> field)
{
    private readonly Dictionary<Monomial, T> terms = [];

    /// <summary>The monomials so far, with those that have cancelled.</summary>
    public int Count => terms.Count;

    public TermSum<T> Add(Monomial monomial, T coefficient)
    {
        ref T? sum = ref CollectionsMarshal.GetValueRefOrAddDefault(terms, monomial, out bool present);
        sum = present ? field.Add(sum!, coefficient) : coefficient;
        return this;
    }

    public TermSum<T> Add(Polynomial<T> f, bool negated = false)
    {
        Job.PollCurrent();
        for (int j = 0; j < f.Length; j++)
        {
            Add(f.Monomials[j], negated ? field.Negate(f.Coefficients[j]) : f.Coefficients[j]);
        }

        return this;
    }

    public TermSum<T> AddProduct(Algebra algebra, Polynomial<T> left, Polynomial<T> right)
    {
        foreach (var (a, c) in left.Terms)
        {
            foreach (var (b, d) in right.Terms)
            {
                Job.PollCurrent();
                T product = field.Multiply(c, d);
                foreach (var (monomial, factor) in algebra.Multiply(a, b))
                {
                    Add(monomial, factor.IsOne ? product : field.Multiply(product, field.FromInteger(factor)));
                }
            }
        }

        return this;
    }

    public Polynomial<T> ToPolynomial() => new Polynomial<T>([.. terms.Keys], [.. terms.Values]).WithoutZeros(field);
}
