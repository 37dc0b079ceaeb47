using System.Text;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class FileTests
{
    private const string Phcpack =
        " 2\n -5 + y**2;\n x*y\n - 3;\n\nTITLE : deux équations; très simples\n\nTHE SOLUTIONS :\n2 2\n x :  1.3E+00 0.0E+00\n";

    [TestCase(Phcpack, "QQ", "y x", "y^2 - 5, x*y - 3")]
    [TestCase("1 2\r\n 2.00000000000000E+00*a - 1.0*b + 1E2;", "QQ", "a b", "2a - b + 100")]
    [TestCase("x\n0\nx^3-1", "QQ", "x", "x^3 - 1")]
    [TestCase("z, y \r\n101\r\n-y+\r\n2/3*z,\r\nz*y\r\n-1\r\n", "GF(101)", "z y", "-y + 2/3*z, z*y - 1")]
    [TestCase("_u[1],\n_u[2]\n0\n_u[1]-_u[2]^2", "QQ", "_u[1] _u[2]", "_u[1] - _u[2]^2")]
    [TestCase("Q[b,a,c]\n{a2b-c,\n-2bc\n+a}\n{(1,0,2)}\n(1,2,3)", "QQ", "b a c", "a^2*b - c, a - 2*b*c")]
    [TestCase("Z/7Z[x1,x2]{x1x2+8}", "GF(7)", "x1 x2", "x1*x2 + 1")]
    [TestCase("Q(t)[x,y]\n{t*x+y}", "QQ(t)", "x y", "t*x + y")]
    [TestCase("{ac-b2,\nbb-a}\n{\n(1,0,2)}", "QQ", "a b c", "a*c - b^2, b^2 - a")]
    [TestCase("(aa-b,bb-a}\n((1,0))", "QQ", "a b", "a^2 - b, b^2 - a")]
    [TestCase("(x1,x0)\n{x0*x1-1}", "QQ", "x1 x0", "x0*x1 - 1")]
    [TestCase("1\n y + 1;\n\n z**5*y - 1;\nTITLE : reduced", "QQ", "y", "y + 1")]
    [TestCase("Q[x,y]\n{}", "QQ", "x y", "")]
    [TestCase("x10*y - 1\nx2 + x1\n", "QQ", "x1 x2 x10 y", "x10*y - 1, x2 + x1")]
    [TestCase("ideal(beta*alpha, alpha^2)", "QQ", "alpha beta", "alpha*beta, alpha^2")]
    public void ReadsFilesAsStored(string text, string field, string variables, string expected)
    {
        var list = Read(Encoding.UTF8.GetBytes(text));
        Assert.That((list.Ring.FieldName, string.Join(' ', list.Ring.Variables)), Is.EqualTo((field, variables)));
        list.ShouldEqual(expected);
    }

    [Test]
    public void ReadsEveryEncoding(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "latin1")] string name,
        [Values] bool marked
    )
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] mark = marked || name == "utf-32" ? encoding.GetPreamble() : [];
        Read([.. mark, .. encoding.GetBytes(Phcpack.Replace("**2", "²"))]).ShouldEqual("y^2 - 5, x*y - 3");
    }

    [TestCase("3\nx;\ny;", "only 2 end with a semicolon")]
    [TestCase("1\nx;\ny - 1;\n", "more follow")]
    [TestCase("2 3\nx;\ny;", "3 unknowns")]
    [TestCase("1\n\n x - 1.1;", "line 3")]
    [TestCase("1\nx - 1.0E-40;", "floating-point")]
    [TestCase("1\nx + 2*i;", "imaginary")]
    [TestCase("x\n6\nx - 1", "neither 0 nor a prime")]
    [TestCase("x\n0\nx - y", "unknown variable 'y'")]
    [TestCase("Q[x]{x}\n{x + 1}", "ambiguous")]
    [TestCase("Q[x]{x,", "cut short")]
    [TestCase("x2y - z", "Give variables")]
    [TestCase("x*y - xy", "Give variables")]
    [TestCase(" \n", "empty")]
    public void RefusesWithTheCause(string text, string cause) =>
        Assert.That(
            () => Read(Encoding.UTF8.GetBytes(text)),
            Throws.TypeOf<InputException>().With.Message.Contains(cause)
        );

    [TestCase(new byte[] { 0x78, 0xC2, 0xB2, 0x2B, 0xE9 }, "ambiguous")]
    [TestCase(new byte[] { 0xFF, 0xFE, 0x78, 0, 0x2B }, "not valid")]
    [TestCase(new byte[] { 0x1F, 0x8B, 8, 0, 0, 0, 0, 3 }, "compressed")]
    public void RefusesBytesThatAreNoText(byte[] bytes, string cause) =>
        Assert.That(() => Read(bytes), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void TheCallerMaySayWhatTheFileDoesNot()
    {
        Read("x\n0\nx^3-1"u8.ToArray(), "plain").ShouldEqual("x, 0, x^3 - 1");
        Read("x2y - z"u8.ToArray(), variables: ["z", "y", "x"]).ShouldEqual("x^2*y - z");
        Assert.That(Read("t,x\n0\nt*x - 1"u8.ToArray(), field: "QQ(t)").Ring.Variables, Is.EqualTo(["x"]));
        Assert.That(
            () => Read("x\n7\nx"u8.ToArray(), field: "QQ"),
            Throws.TypeOf<InputException>().With.Message.Contains("lies over GF(7)")
        );
        Assert.That(
            () => Read("x\n0\nx"u8.ToArray(), "gfan"),
            Throws.TypeOf<InputException>().With.Message.Contains("starts with its ring")
        );
    }

    private static PolynomialList Read(
        byte[] bytes,
        string? format = null,
        string? field = null,
        string[]? variables = null
    )
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(path, bytes);
            return SystemFile.Read(path, format, field, variables);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
