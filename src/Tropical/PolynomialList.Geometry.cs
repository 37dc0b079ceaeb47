using Tropical.Bases;
using Tropical.DModules;
using Tropical.Execution;
using Tropical.Geometry;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Operations;
using Tropical.Polynomials;
using Tropical.Varieties;

namespace Tropical;

public abstract partial class PolynomialList
{
    /// <summary>Each polynomial's initial form, over the residue field.</summary>
    public abstract PolynomialList InitialForms(Options options, Job job);

    /// <summary>The reduced basis of in_w(I), over the residue field. That of operators is commutative.</summary>
    public abstract PolynomialList InitialIdeal(Options options, Job job);

    /// <summary>Whether in_w(I) is binomial, and prime over the algebraic closure.</summary>
    public abstract bool IsToricDegeneration(Options options, Job job);

    /// <summary>
    /// For a homogeneous ideal whose in_w(I) is toric: the vertices of a polytope whose normalized volume is its
    /// degree.
    /// </summary>
    public abstract IReadOnlyList<Integer[]> NewtonOkounkovBody(Options options, Job job);

    /// <summary>The tropical variety of the closure of an image under rational functions.</summary>
    /// <param name="functions">
    /// The list begins with so many pairs of a numerator and a denominator. The others are the ideal of the source.
    /// </param>
    public abstract WeightedComplex TropicalImage(int functions, Options options, Job job);

    /// <summary>
    /// The terms of each that is not zero, with their valuations, or those negated in the max convention.
    /// </summary>
    public abstract TropicalPolynomials Tropicalization(Options options, Job job);

    /// <summary>For linear forms: a basis of the forms that vanish on their vectors of coefficients.</summary>
    public abstract PolynomialList OrthogonalForms(Options options, Job job);

    /// <summary>Whether the weights lie on the tropical variety.</summary>
    public abstract bool InTropicalVariety(Options options, Job job);

    /// <summary>
    /// An element of the ideal whose initial form is a monomial, or nothing if the weights lie on the tropical variety.
    /// </summary>
    public abstract PolynomialList Witness(Options options, Job job);

    /// <summary>The valuations of the finitely many solutions in the torus, in lexicographic order.</summary>
    public abstract IReadOnlyList<(Rational[] Point, Integer Multiplicity)> WeightedPoints(Options options, Job job);

    /// <summary>The same, for multiplicities that fit 31 bits.</summary>
    public IReadOnlyList<(Rational[] Point, int Multiplicity)> TropicalPoints(Options options, Job job) =>
        [
            .. WeightedPoints(options, job)
                .Select(p =>
                    (
                        p.Point,
                        p.Multiplicity <= int.MaxValue
                            ? (int)(long)p.Multiplicity
                            : throw new LimitException("A multiplicity does not fit 31 bits. Call WeightedPoints.")
                    )
                ),
        ];

    /// <summary>That of the Newton polytopes, which must be as many as the variables.</summary>
    public abstract Integer MixedVolume(Job job);

    /// <summary>The solutions in the torus for generic values of the variables with these numbers.</summary>
    public abstract Integer GenericRootCount(IReadOnlyList<int> parameters, Options options, Job job);

    /// <summary>The same polynomials, standing for the Laurent ideal that they generate.</summary>
    public abstract PolynomialList AsLaurent();

    /// <summary>
    /// Generators of the polynomials in the Laurent ideal that these generate. Its Gröbner complex is that of the
    /// Laurent ideal. Finite precision cannot decide them, and there the generators stay as they are.
    /// </summary>
    public abstract PolynomialList Saturated(Options options, Job job);

    /// <summary>
    /// For a homogeneous ideal, the closed cell of the weights with the same initial ideal. Constraints may be
    /// redundant.
    /// </summary>
    public abstract IReadOnlyList<Constraint> GroebnerPolyhedron(Options options, Job job);

    /// <summary>
    /// A search for all of Trop(I), in the cells of the Gröbner complex of the ideal's homogenization.
    /// </summary>
    /// <param name="assumePrime">Whether to skip the search for further components.</param>
    public abstract ComplexSearch TropicalVariety(
        Options options,
        IReadOnlyList<Symmetry> symmetries,
        bool assumePrime,
        Job job
    );

    /// <summary>For a homogeneous ideal.</summary>
    public abstract ComplexSearch GroebnerComplex(Options options, IReadOnlyList<Symmetry> symmetries, Job job);

    /// <summary>
    /// For a cone of an inhomogeneous ideal's Gröbner fan, by its lines and rays: the rows of a global order that has
    /// the cone's reduced basis. There are none if the ideal's complex is graded, so that any weight inside a cell
    /// serves.
    /// </summary>
    public abstract IReadOnlyList<Integer[]> GlobalOrder(
        IEnumerable<Rational[]> lines,
        IEnumerable<Rational[]> rays,
        Options options,
        Job job
    );

    /// <summary>The common refinement of the polynomials' tropical hypersurfaces.</summary>
    public WeightedComplex PrevarietyComplex(Options options, Job job) =>
        Tropicalization(options, job).Prevariety([], null, job).Complex(job);

    /// <summary>The same, as plain lists.</summary>
    public PolyhedralComplex Prevariety(Options options, Job job) => PrevarietyComplex(options, job).Orbits;

    /// <summary>
    /// These polynomials, and then elements of their ideal that cut their prevariety down to its variety. None of those
    /// can be left out.
    /// </summary>
    public PolynomialList TropicalBasis(Options options, Job job) => TropicalBasis(options, [], job);

    /// <summary>The same, with symmetries of the ideal. Only one cell of each orbit is tested.</summary>
    public abstract PolynomialList TropicalBasis(Options options, IReadOnlyList<Symmetry> symmetries, Job job);

    /// <summary>A point of the prevariety that is off the variety, or null for a tropical basis.</summary>
    public Rational[]? PointOffTheVariety(Options options, Job job) => PointOffTheVariety(options, [], job);

    /// <summary>The same, with symmetries of the ideal. Only one cell of each orbit is tested.</summary>
    public abstract Rational[]? PointOffTheVariety(Options options, IReadOnlyList<Symmetry> symmetries, Job job);

    /// <summary>
    /// As <see cref="GroebnerBasis"/>, but remembers its results, and reuses one whose cell holds the weights.
    /// </summary>
    public abstract GroebnerBasis SweepBasis(Options options, Job job);
}

internal sealed partial class PolynomialList<T>
{
    public override PolynomialList InitialForms(Options options, Job job)
    {
        Ideal.RequireCommutative("An initial form");
        return ring.Domain.With(options.Valuation).Residues.Run(new FormsOf(this, new Request<T>(Ideal, options, job)));
    }

    public override PolynomialList InitialIdeal(Options options, Job job)
    {
        if (Ideal.Algebra.IsCommutative)
        {
            return FromInitialIdeal(options, job, initial => initial.Residues.Run(new GeneratorsOf(this, initial)));
        }

        if (
            Ideal.Algebra is WeylAlgebra { IsGraded: false } weyl
            && options.Weights is { } w
            && w.Count == weyl.Variables
            && !weyl.IsOrderedBy(w)
        )
        {
            return InitialOperators(w, options, job);
        }

        var (symbols, rest) = CharacteristicIdeal.Of(Ideal, options, job);
        return Commuting(ring.Variables, symbols).InitialIdeal(rest, job);
    }

    public override bool IsToricDegeneration(Options options, Job job) => ToricLattice(options, job) is not null;

    public override IReadOnlyList<Integer[]> NewtonOkounkovBody(Options options, Job job)
    {
        int n = ring.Variables.Count;
        var lattice = !Ideal.IsHomogeneous
            ? throw new InputException("A Newton-Okounkov body needs homogeneous generators. Homogenize the ideal.")
            : ToricLattice(options, job)
                ?? throw new InputException(
                    "A Newton-Okounkov body needs a prime cell, and this initial ideal is not toric. is_prime finds the cells that have one."
                );

        // The monomials that parametrize the toric variety, in a basis of the lattice that their quotients generate.
        var rows = Lattice.Basis(Lattice.Kernel(n, [Vectors.Unit(n, 0), .. lattice]), 0, n);
        var terms = Enumerable.Range(0, n).Select(i => new Form([0, .. rows.Select(row => row[i])])).Distinct();
        return rows.Count > 0
            ? NewtonPolytope.Touching(new Hypersurface(terms).Vertices().Terms.ConvertAll(term => term.Slopes))
            : throw new InputException("The variety is a point, so its Newton-Okounkov body has no dimension.");
    }

    public override WeightedComplex TropicalImage(int functions, Options options, Job job) =>
        functions < 0 || functions > items.Count / 2
            ? throw new InputException(
                $"{functions} functions need twice as many polynomials, and there are {items.Count}."
            )
            : new RationalImage<T>(
                new(ring.Domain, Ideal.Algebra, items.Skip(2 * functions)),
                [.. items.Take(2 * functions).Chunk(2).Select(f => (f[0], f[1]))],
                options,
                job
            ).Find();

    public override TropicalPolynomials Tropicalization(Options options, Job job)
    {
        if (ring.Domain.Field.IsRounded && options.Valuation == Domain<T>.Trivial)
        {
            var supports = items.Select(f => f.Map(_ => (Rational)1));
            return Over(new RationalDomain(), supports).Tropicalization(options, job);
        }

        var request = new ComplexRequest<T>(Ideal, options, job);
        TropicalTerm TermOf(Form cost) => new(Rational.Of(cost.Constant, request.Chart.Unit), cost.Slopes);
        var loci = Ideal.Generators.Select(request.HypersurfaceOf);
        return new(request.Coordinates, loci.Select(locus => locus.Terms.ConvertAll(TermOf)), options.Max == true);
    }

    public override PolynomialList OrthogonalForms(Options options, Job job)
    {
        if (!Ideal.Algebra.IsCommutative || Ideal.Generators.Any(f => f.Degree != 1 || !f.IsHomogeneous))
        {
            throw new InputException("The rows of a matrix must be given as linear forms.");
        }
        var (field, n) = (ring.Domain.Field, ring.Variables.Count);
        var rows = Solver<T>
            .For(
                Ideal,
                new Options { Valuation = field.KnowsZero ? Domain<T>.Trivial : null, Proof = true },
                job
            )
            .Solve()
            .Elements;
        var entries = rows.SelectMany(
                g => g.Terms.Skip(1),
                (g, term) => (term.Monomial, Term: (g.Lead, field.Negate(term.Coefficient)))
            )
            .ToLookup(e => e.Monomial, e => e.Term);
        var free = Enumerable.Range(0, n).Select(i => Monomial.Variable(n, i)).Except(rows.Select(g => g.Lead));
        return ring.List(free.Select(x => Polynomial<T>.Of(entries[x].Prepend((x, field.One)))));
    }

    public override bool InTropicalVariety(Options options, Job job) => PointMembership.Holds(Ideal, options, job);

    public override PolynomialList Witness(Options options, Job job) =>
        ring.List(PointMembership.Witness(Ideal, options, job));

    public override Integer MixedVolume(Job job)
    {
        Ideal.RequireCommutative("A Newton polytope");
        Integer Of(Func<T, bool> counts) =>
            Tropical
                .MixedVolume.Of(
                    [
                        .. items.Select(f =>
                            Array.ConvertAll(f.Where((_, c) => counts(c)).Monomials, m =>
                                Array.ConvertAll(m.Exponents.ToArray(), e => (Rational)e)
                            )
                        ),
                    ],
                    job
                )
                .Numerator;
        var (field, volume) = (ring.Domain.Field, Of(_ => true));
        bool IsSure() => items.TrueForAll(f => f.Coefficients.Any(field.IsDecided)) && Of(field.IsDecided) == volume;
        return items.TrueForAll(f => f.Coefficients.All(field.IsDecided)) || IsSure()
            ? volume
            : throw new PrecisionException(
                "The mixed volume depends on whether a coefficient without a known digit is zero."
            );
    }

    public override Integer GenericRootCount(IReadOnlyList<int> parameters, Options options, Job job) =>
        new GenericRootCount<T>(Ideal, parameters, options, job).Find();

    public override PolynomialList AsLaurent() =>
        new PolynomialList<T>(ring, items) { ideal = Ideal, IsLaurent = true };

    public override IReadOnlyList<(Rational[] Point, Integer Multiplicity)> WeightedPoints(Options options, Job job) =>
        Geometry.TropicalPoints.Of(Ideal, options, job);

    public override IReadOnlyList<Constraint> GroebnerPolyhedron(Options options, Job job) =>
        Geometry.GroebnerPolyhedron.Of(IsLaurent ? Saturated(options, job).Ideal : Ideal, options, job);

    public override PolynomialList<T> Saturated(Options options, Job job)
    {
        Ideal.RequireCommutative("A saturation");
        var saturated = Saturation.OfLaurent(Ideal, options.Proof, job);
        return new(ring, saturated == Ideal ? items : [.. saturated.Generators]) { ideal = saturated };
    }

    public override ComplexSearch TropicalVariety(
        Options options,
        IReadOnlyList<Symmetry> symmetries,
        bool assumePrime,
        Job job
    ) =>
        Searches.Variety(
            new ComplexRequest<T>(Ideal, options, job)
            {
                IsLaurent = IsLaurent,
                Symmetries = symmetries,
                AssumePrime = assumePrime,
            }
        );

    public override ComplexSearch GroebnerComplex(Options options, IReadOnlyList<Symmetry> symmetries, Job job) =>
        Ideal.Algebra.IsCommutative
            ? Searches.GroebnerComplex(
                new ComplexRequest<T>(Ideal, options, job) { IsLaurent = IsLaurent, Symmetries = symmetries }
            )
        : symmetries.Count == 0 && options.Weights is null && options.Max != false
            ? SmallFan<T>.Search(new(Ideal, options), job)
        : throw new InputException("The Gröbner fan of operators has the max convention, no symmetry and no weights.");

    public override IReadOnlyList<Integer[]> GlobalOrder(
        IEnumerable<Rational[]> lines,
        IEnumerable<Rational[]> rays,
        Options options,
        Job job
    )
    {
        var (chart, length) = (Ideal.ChartFor(options), ring.Variables.Count + 1);
        Point Direction(Rational[] vector) =>
            vector.Length == length - 1
                ? chart.ToEngine(Point.AtInfinity(Rational.ClearDenominators(vector).Numerators))
                : throw new InputException($"Every ray and line needs {length - 1} coordinates.");
        return Geometry.GroebnerPolyhedron.IsAffine(Ideal, options, job)
            ? AffineFan.OrderInside(
                new(
                    [Point.Origin(length), .. rays.Select(Direction)],
                    Lineality.SpanOf(length, lines.Select(Direction))
                )
            )
            : [];
    }

    public override PolynomialList TropicalBasis(Options options, IReadOnlyList<Symmetry> symmetries, Job job) =>
        ring.List([.. Items, .. TropicalBases<T>.Ask(Ideal, options, symmetries, job, bases => bases.Witnesses())]);

    public override Rational[]? PointOffTheVariety(Options options, IReadOnlyList<Symmetry> symmetries, Job job) =>
        TropicalBases<T>.Ask(Ideal, options, symmetries, job, bases => bases.PointOffTheVariety());

    public override GroebnerBasis SweepBasis(Options options, Job job) =>
        new GroebnerBasis<T>(ring, Reported(() => Ideal.Facts.Bases.Solve(options, job), job));

    private List<Integer[]>? ToricLattice(Options options, Job job) =>
        FromInitialIdeal(options.WithTiebreak(null) with { Grading = null }, job, initial =>
            initial.Residues.Run(new ToricDegeneration<T>(initial, ring.Variables.Count, job))
        );

    private TAnswer FromInitialIdeal<TAnswer>(Options options, Job job, Func<InitialIdeal<T>, TAnswer> ask)
    {
        var initial = new InitialIdeal<T>(Ideal, options, job);
        var answer = ask(initial);
        job.Outcome = initial.Statistics.TimedBy(job);
        return answer;
    }

    private PolynomialList<TResidue> Over<TResidue>(
        Domain<TResidue> residues,
        IEnumerable<Polynomial<TResidue>> polynomials
    ) => new PolynomialRing<TResidue>(residues, ring.Variables, Ideal.Algebra).List(polynomials);

    private sealed class FormsOf(PolynomialList<T> list, Request<T> request) : IResidueTask<T, PolynomialList>
    {
        public PolynomialList Run<TResidue>(ResidueField<T, TResidue> residues) =>
            list.Over(
                residues.Domain,
                list.Items.Select(f => InitialIdeal<T>.FormOf(f, request.Evaluator.Field, request.Order, residues))
            );
    }

    private sealed class GeneratorsOf(PolynomialList<T> list, InitialIdeal<T> initial) : IResidueTask<T, PolynomialList>
    {
        public PolynomialList Run<TResidue>(ResidueField<T, TResidue> residues) =>
            list.Over(residues.Domain, initial.Generators(residues));
    }
}
