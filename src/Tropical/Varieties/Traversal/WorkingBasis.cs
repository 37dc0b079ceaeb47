using Tropical.ChangeOfOrder;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;
using Tropical.Searching;

namespace Tropical.Varieties;

/// <summary>
/// The reduced basis of a Gröbner cell, as a walk carries it. A cell needs only the valuations and first digits of the
/// coefficients, so they lie in a stand-in: a cheaper field that has the same ones, such as p-adic numbers of a few
/// digits beside their images modulo a random prime.
/// </summary>
internal abstract class WorkingBasis(TermOrder order) : ICellData
{
    public TermOrder Order => order;

    /// <summary>The flips since its coefficients came from the generators.</summary>
    public int Age { get; init; }

    /// <summary>The most digits that a coefficient holds, or 0 if they are exact.</summary>
    public abstract int Digits { get; }

    public abstract int Size { get; }

    /// <summary>The terms that do not lead, of all elements.</summary>
    public abstract List<Term> Tails();

    /// <summary>The initial forms at a point of the closed cell.</summary>
    public abstract InitialForms FormsAt(Point point);

    public abstract WorkingBasis Across(Flip flip, Job job);
}

internal sealed class WorkingBasis<T, TResidue>(
    StandIn<T, TResidue> standIn,
    TermOrder order,
    List<Polynomial<T>> elements
) : WorkingBasis(order)
{
    // The flips whose relations stay in memory. More would spare few divisions, and each set is far larger than a basis.
    private const int HeldForEachThread = 4;

    /// <summary>Takes the place of plain arithmetic in a flip.</summary>
    public Func<Flip, List<Polynomial<T>>, Job, List<Polynomial<T>>>? Solve { get; init; }

    /// <summary>For an infinite residue field, one of its finite images.</summary>
    public Image<TResidue>? FiniteResidues { get; init; }

    public override int Digits => standIn.Digits;

    public override int Size { get; } = elements.Sum(g => g.Length);

    // Relations are far larger than the basis, so only those of the latest flips are held.
    private WeakReference<RelationMemory<T>>? Memory { get; init; }

    private Queue<RelationMemory<T>> Latest { get; init; } = new();

    public override List<Term> Tails()
    {
        var terms = new List<Term>(Size);
        foreach (var g in elements)
        {
            for (int j = 1; j < g.Length; j++)
            {
                terms.Add(TermOf(g, j));
            }
        }

        return terms;
    }

    public override InitialForms FormsAt(Point point)
    {
        List<int> least = [];
        var firstDigit = new Converter<T, TResidue>(standIn.FirstDigit);
        Polynomial<TResidue> FormOf(Polynomial<T> g)
        {
            least.Clear();
            for (int j = 0; j < g.Length; j++)
            {
                if (j == 0 || TermOf(g, j).CostAt(point).IsZero)
                {
                    least.Add(j);
                }
            }

            var form = g.At(least);
            return new(form.Monomials, Array.ConvertAll(form.Coefficients, firstDigit));
        }

        return new InitialForms<TResidue>(standIn.Residues, FiniteResidues, elements.ConvertAll(FormOf));
    }

    public override WorkingBasis Across(Flip flip, Job job)
    {
        var memory = Memory?.TryGetTarget(out var earlier) == true ? earlier.Next() : new RelationMemory<T>();
        var flipped = Solve?.Invoke(flip, elements, job)
            ?? flip.Run(new Context<T>(standIn.Field, job), elements, memory);
        return new WorkingBasis<T, TResidue>(standIn, flip.Target, flipped)
        {
            Age = Age + 1,
            Solve = Solve,
            FiniteResidues = FiniteResidues,
            Latest = Latest,
            Memory = memory.IsEmpty ? null : Hold(memory, job.Threads),
        };
    }

    private WeakReference<RelationMemory<T>> Hold(RelationMemory<T> memory, int threads)
    {
        lock (Latest)
        {
            Latest.Enqueue(memory);
            if (Latest.Count > HeldForEachThread * threads)
            {
                Latest.Dequeue();
            }
        }

        return new(memory);
    }

    private Term TermOf(Polynomial<T> g, int j) =>
        Term.Of(Order.UsesValuation ? standIn.Field : null, g.Monomials[j], g.Coefficients[j], g.Lead);
}
