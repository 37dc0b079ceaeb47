namespace Tropical.Polynomials;

/// <summary>How large an order makes each variable, as far as some leading monomials show it.</summary>
internal static class VariableSizes
{
    /// <summary>The sum of a variable's exponents, each as a share of the monomials of its degree.</summary>
    public static double[] Of(IEnumerable<Monomial> leads, int variables)
    {
        var sizes = new double[variables];
        foreach (var lead in leads)
        {
            double share = 1 / Monomial.CountOfDegree(variables, lead.Degree);
            for (int i = 0; i < variables; i++)
            {
                sizes[i] += share * lead[i];
            }
        }

        return sizes;
    }
}
