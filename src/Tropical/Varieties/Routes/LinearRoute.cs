using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Matroids;
using Tropical.Polynomials;

namespace Tropical.Varieties;

/// <summary>
/// A linear space, whose matroid gives every cell. With a symmetry the bases may be far more than the orbits, so there
/// it is a walk whose links are read off the matroid. So it is in a search that is taken in steps.
/// </summary>
internal sealed class LinearRoute<T>(ComplexRequest<T> request) : IVarietyRoute
{
    private const string Name = "linear space";

    // If the matroid can have more bases, its cells wait until they are needed.
    private const int ManyBases = 2000;

    public IComplexGoal? Try()
    {
        var cells = request.Facts.Cells;
        if (cells.Classical.Leads.Generators.Any(m => m.Degree != 1))
        {
            return null;
        }

        bool isListed = request.Facts.Group.IsTrivial;
        int dimension = request.Coordinates - cells.Classical.Elements.Count;
        List<Cell> All(Job job)
        {
            Limits.CheckCells(Math.Pow(2, dimension - cells.Lineality.Dimension + 1) - 1);
            return job.Phase(Name, new AllCells(cells.For(job, new())).Find);
        }

        bool isLarge =
            Monomial.CountOfDegree(dimension + 1, cells.Classical.Elements.Count) > ManyBases
            && dimension - cells.Lineality.Dimension > 1;
        return new VarietyGoal<T>(Name, request, maker => new MatroidLinks(maker))
        {
            AtOnce = isListed ? All : null,
            DeferredDimension = isListed && isLarge ? dimension : null,
        };
    }

    /// <summary>Runs in a stand-in for the field, or for a proof in the field itself.</summary>
    private sealed class AllCells(CellMaker<T> cells) : IStandInTask<T, List<Cell>>
    {
        private readonly bool isValued = cells.Options.Valuation != Domain<T>.Trivial;

        public List<Cell> Find() =>
            cells.Options.Proof
                ? In(cells.Evaluator.Field, values => values)
                : cells.Job.Persist(() => cells.Evaluator.InStandIn(isValued, this));

        public List<Cell> Run<TWork, TResidue>(StandIn<TWork, TResidue> standIn, Entrance<T, TWork> entrance) =>
            In(standIn.Field, entrance.Map);

        private List<Cell> In<TWork>(Field<TWork> field, Func<T[], TWork[]> map)
        {
            static int VariableOf(Monomial m) => m.Exponents.IndexOf(1);

            var solved = cells.Classical.Elements.ToDictionary(g => VariableOf(g.Lead));
            int[] free = [.. Enumerable.Range(0, cells.Algebra.Variables).Except(solved.Keys)];
            TWork[] ColumnOf(int variable)
            {
                var column = new TWork[free.Length];
                var terms = solved.TryGetValue(variable, out var g)
                    ? g.Monomials.Select(VariableOf).Zip(map(g.Coefficients).Select(field.Negate)).Skip(1)
                    : [(variable, field.One)];
                terms.ToList().ForEach(term => column[Array.IndexOf(free, term.Item1)] = term.Item2);
                return column;
            }

            var found = new MatroidCells(cells.Coordinates, cells.Lineality);
            new MatroidBases<TWork>(field, isValued, found.AddAt).From(
                free,
                [.. Enumerable.Range(0, cells.Algebra.Variables).Select(ColumnOf)]
            );
            return found.Cells;
        }
    }

    private sealed class MatroidLinks(CellMaker cells) : Links(cells)
    {
        // At a ridge the rays are the parallel classes: the sets of coordinates that are proportional on the initial
        // space.
        protected override IEnumerable<Integer[]> Directions(InitialForms forms, Ridge ridge)
        {
            int[] classes = forms.ParallelClasses(Cells.Algebra);
            foreach (int chosen in classes.Distinct())
            {
                // The homogenizing variable keeps weight 0.
                int shift = classes.Length > Cells.Coordinates && classes[^1] == chosen ? 1 : 0;
                yield return Array.ConvertAll(classes[..Cells.Coordinates], own =>
                    (Integer)((own == chosen ? 1 : 0) - shift)
                );
            }
        }
    }
}
