using System.Collections.Concurrent;
using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// The generators' initial forms at the points of their prevariety. Their solutions in the torus hold those of the
/// initial ideal. If k forms have codimension k there, they generate that ideal.
/// </summary>
internal sealed class InitialSystems
{
    private readonly ConcurrentDictionary<IndexSet, (int, Integer?)> known = new();
    private readonly Func<List<int>[], int[], Integer?> count;

    private InitialSystems(List<Hypersurface> loci, Func<List<int>[], int[], Integer?> count, bool isExact) =>
        (Loci, this.count, IsExact) = (loci, count, isExact);

    /// <summary>The hypersurface of each generator.</summary>
    public List<Hypersurface> Loci { get; }

    /// <summary>Whether the forms are solved over the residue field itself, and not modulo a random prime.</summary>
    public bool IsExact { get; }

    public static InitialSystems Of<T>(Ideal<T> ideal, Options options, Job job)
    {
        var valued = ideal.Domain.With(options.Valuation);
        var (evaluator, variables) = (valued.CreateEvaluator(job), ideal.Algebra.Variables);
        List<Hypersurface> loci =
        [
            .. ideal.Generators.Select(f => TermCosts.Of(f, valued.IsTrivial ? null : evaluator.Field, variables)),
        ];
        bool isExact = options.Proof || !valued.Residues.Order.IsZero;
        var digits = new FirstDigits<T>(ideal, job);
        return new(
            loci,
            isExact ? valued.Residues.Run(digits) : evaluator.InStandIn(!valued.IsTrivial, digits),
            isExact
        );
    }

    /// <summary>
    /// The dimension of the largest torus that keeps the forms at a point, and how many of its orbits solve them, with
    /// multiplicities; null for infinitely many.
    /// </summary>
    public (int Dimension, Integer? Orbits) At(Point point)
    {
        List<int>[] least = [.. Loci.Select(locus => locus.LeastAt(point))];
        int stride = Loci.Max(locus => locus.Count);
        return known.GetOrAdd(new([.. least.SelectMany((places, i) => places.Select(j => (i * stride) + j))]), _ =>
        {
            var near = Loci.Zip(least, (locus, places) => new Hypersurface(places.Select(j => locus.Terms[j])));
            var span = new AffineSpan(
                [Point.Origin(point.Length)],
                Hypersurface.LinealityOf(point.Length, near).Directions
            );
            return (span.Dimension, count(least, span.Others) / span.IndexWithout(span.Others));
        });
    }

    private sealed class FirstDigits<T>(Ideal<T> ideal, Job job)
        : IResidueTask<T, Func<List<int>[], int[], Integer?>>,
            IStandInTask<T, Func<List<int>[], int[], Integer?>>
    {
        public Func<List<int>[], int[], Integer?> Run<TResidue>(ResidueField<T, TResidue> residues) =>
            Counter(residues.Domain.Field, values => Array.ConvertAll(values, residues.FirstDigit));

        public Func<List<int>[], int[], Integer?> Run<TWork, TResidue>(
            StandIn<TWork, TResidue> standIn,
            Entrance<T, TWork> entrance
        ) => Counter(standIn.Residues, values => Array.ConvertAll(entrance.Map(values), standIn.FirstDigit.Invoke));

        // Counts the solutions of the forms with some terms, where all but the free variables are 1.
        private Func<List<int>[], int[], Integer?> Counter<TResidue>(
            Field<TResidue> field,
            Func<T[], TResidue[]> digitsOf
        )
        {
            List<Polynomial<TResidue>> all =
            [
                .. ideal.Generators.Select(f => new Polynomial<TResidue>(f.Monomials, digitsOf(f.Coefficients))),
            ];
            return (terms, free) =>
                TorusLength.Of(
                    new Context<TResidue>(field, job),
                    free.Length,
                    [.. all.Zip(terms, (f, own) => f.At(own).Renumbered(free).WithoutContent())]
                );
        }
    }
}
