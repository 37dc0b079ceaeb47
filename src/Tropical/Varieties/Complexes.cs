using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polyhedra;
using Tropical.Polynomials;
using Tropical.Solving;

namespace Tropical.Varieties;

/// <summary>
/// The questions about all weights at once: varieties, Gröbner complexes, prevarieties and tropical bases.
/// </summary>
internal sealed class Complexes<T>
{
    private readonly Ideal<T> ideal;
    private readonly Options options;
    private readonly IReadOnlyList<Symmetry> symmetries;
    private readonly Job job;
    private readonly ValuedField<T> valued;
    private readonly bool negated;

    public Complexes(Ideal<T> ideal, Options options, IReadOnlyList<Symmetry> symmetries, Job job)
    {
        ideal.RequireCommutative("A complex of weights");
        ideal.RequireExact("A complex of weights");
        if (options.Weights is not null || options.DegreeBound is not null || options.Algorithm != "auto")
        {
            throw new InputException("A complex holds all weights. Leave out weights, degree_bound and algorithm.");
        }

        valued = ideal.Domain.With(options.Valuation);
        negated = options.Max == true;
        (this.ideal, this.symmetries, this.job) = (ideal, symmetries, job);
        this.options = options.WithTiebreak(null) with { Valuation = valued.Valuation, Max = null };
    }

    public PolyhedralComplex Variety(bool assumePrime) =>
        job.Persist(() => valued.Residues.Run(new VarietyTask(this, assumePrime)));

    public PolyhedralComplex GroebnerComplex() => job.Persist(() => valued.Residues.Run(new ComplexTask(this)));

    public PolyhedralComplex Prevariety()
    {
        var complex = PolyhedralComplex.Of(
            Varieties.Prevariety.Of(ideal.Algebra.Variables, ideal.Generators, ValuedField, job),
            negated
        );
        job.Outcome = new Statistics("auto", "half-open cones", new RunRecord()).TimedBy(job);
        return complex.Cells.Count > 0 ? complex : PolyhedralComplex.Empty(ideal.Algebra.Variables);
    }

    /// <summary>The elements that make the generators a tropical basis.</summary>
    public List<Polynomial<T>> Witnesses() =>
        job.Persist(() => valued.Residues.Run(new BasisTask(this, completes: true))).Witnesses;

    /// <summary>A point of the generators' prevariety that is off the variety, if there is one.</summary>
    public Rational[]? PointOffTheVariety() =>
        job.Persist(() => valued.Residues.Run(new BasisTask(this, completes: false))).Point is { } point
            ? Array.ConvertAll(point.Affine(), entry => negated ? -entry : entry)
            : null;

    private Field<T>? ValuedField => valued.IsTrivial ? null : valued.CreateEvaluator(job).Field;

    private GroebnerCells<T> Cells() =>
        new(
            ideal.IsHomogeneous ? ideal : ideal.Facts.Homogenization(job, options.Proof),
            ideal.Algebra.Variables,
            options,
            job
        );

    private PolyhedralComplex Variety<TResidue>(ResidueField<T, TResidue> residues, bool assumePrime)
    {
        var cells = Cells();
        var found = cells.NoCells(Symmetries.Checked(cells, symmetries));
        var torus = job.Phase("saturation", () => new TorusIdeal<T>(cells));
        if (torus.Dimension < 0)
        {
            Report(cells, found, "saturation", "");
            return PolyhedralComplex.Empty(cells.Coordinates);
        }

        var initial = new InitialIdeals<T, TResidue>(cells, residues);
        var top = new TopCells<T, TResidue>(initial, torus, found);
        top.Find(assumePrime);
        bool isCompleteIntersection = ideal.Generators.Count + torus.Dimension == cells.Coordinates;
        if (!assumePrime && !isCompleteIntersection)
        {
            job.Phase("smaller components", () => AddSmallerComponents(initial, residues, torus, found));
        }

        string route =
            cells.Classical.Elements.Count == 1 ? "hypersurface"
            : cells.Classical.Leads.Generators.All(m => m.Degree == 1) ? "linear space"
            : "traversal";
        var variety = job.Phase("faces", () => PolyhedralComplex.Of(found, negated));
        var figures = Report(
            cells,
            found,
            route,
            assumePrime ? ", balancing; the ideal is assumed prime" : ", balancing, projection degrees",
            assumePrime
        );
        figures["projections"] = top.Projections;
        return variety;
    }

    // Each smaller variety is found in its own Gröbner complex, and then cut by the given ideal's.
    private void AddSmallerComponents<TResidue>(
        InitialIdeals<T, TResidue> initial,
        ResidueField<T, TResidue> residues,
        TorusIdeal<T> torus,
        CellOrbits found
    )
    {
        void AddIfMaximal(GroebnerCell<T> cell)
        {
            if (initial.Multiplicity(cell) is { } multiplicity)
            {
                found.Add(
                    cell.Cone,
                    multiplicity.IsZero ? throw new UnluckyException("a component left the variety") : multiplicity
                );
            }
        }

        while (torus.SmallerComponents() is { } smaller)
        {
            var cells = new GroebnerCells<T>(smaller, initial.Cells.Coordinates, options, job);
            torus = new TorusIdeal<T>(cells);
            if (torus.Dimension < 0)
            {
                return;
            }

            List<Cone> cones = [];
            new TopCells<T, TResidue>(new(cells, residues), torus, cells.NoCells([])) { Visit = cones.Add }.Find(
                assumePrime: false
            );
            foreach (var cone in cones)
            {
                // Its own lineality space may be larger, and is then no longer cut away.
                var region = initial.Cells.Space.With(cone.Equations.Except(cells.Lineality), cone.Inequalities);
                new Subdivision<T, TResidue>(initial, region).Search(initial.Cells.NoCells([]), AddIfMaximal);
            }
        }
    }

    private PolyhedralComplex GroebnerComplex<TResidue>(ResidueField<T, TResidue> residues)
    {
        var cells = Cells();
        if (!ideal.IsHomogeneous && cells.Classical.Elements.Exists(g => g.Monomials.Any(m => m.Exponents[^1] > 0)))
        {
            throw new InputException(
                "A Gröbner complex needs a homogeneous ideal. Homogenize the ideal, not just its generators."
            );
        }

        var found = cells.NoCells(Symmetries.Checked(cells, symmetries));
        job.Phase("cells", () => new Subdivision<T, TResidue>(new(cells, residues), cells.Space).Search(found));
        var complex = job.Phase("faces", () => PolyhedralComplex.Of(found, negated));
        Report(cells, found, "traversal", ", two cells at each ridge");
        return complex;
    }

    private Dictionary<string, double> Report(
        GroebnerCells<T> cells,
        CellOrbits found,
        string route,
        string checks,
        bool assumePrime = false
    )
    {
        var record = new RunRecord();
        (record.Figures["flips"], record.Figures["orbits"], record.Figures["ridge_orbits"]) = (
            cells.Flips,
            found.Orbits.Count,
            found.Ridges.Count
        );
        bool exact = !valued.CreateEvaluator(job).IsRandomized;
        string bases =
            exact ? Statistics.ByExactArithmetic
            : options.Proof ? Statistics.ByProof
            : Statistics.ByRandomPrimes;
        job.Outcome = new Statistics("auto", route, record)
        {
            Check = bases + checks,
            Proved = (exact || options.Proof) && !assumePrime,
        }.TimedBy(job);
        return record.Figures;
    }

    private sealed class VarietyTask(Complexes<T> owner, bool assumePrime) : IResidueTask<T, PolyhedralComplex>
    {
        public PolyhedralComplex Run<TResidue>(ResidueField<T, TResidue> residues) =>
            owner.Variety(residues, assumePrime);
    }

    private sealed class BasisTask(Complexes<T> owner, bool completes)
        : IResidueTask<T, (List<Polynomial<T>> Witnesses, Integer[]? Point)>
    {
        public (List<Polynomial<T>> Witnesses, Integer[]? Point) Run<TResidue>(ResidueField<T, TResidue> residues)
        {
            var cells = owner.Cells();
            var bases = new TropicalBases<T, TResidue>(owner.ideal, new(cells, residues), owner.ValuedField);
            var answer = completes
                ? (bases.Witnesses(), null)
                : ((List<Polynomial<T>>)[], bases.PointsOff([.. owner.ideal.Generators]).FirstOrDefault());
            owner.Report(cells, cells.NoCells([]), "witnesses", "");
            return answer;
        }
    }

    private sealed class ComplexTask(Complexes<T> owner) : IResidueTask<T, PolyhedralComplex>
    {
        public PolyhedralComplex Run<TResidue>(ResidueField<T, TResidue> residues) => owner.GroebnerComplex(residues);
    }
}
