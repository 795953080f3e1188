namespace Cityloom.Tests;

public class FolderOrderTests
{
    private static readonly string[] CityOrder = ["Geometry", "Input", "Definitions", "Components", "Statistics"];

    private static readonly string[] SystemsOrder =
        ["Ground", "Network", "Streets", "Fabric", "Editing", "Growth", "Districts", "History", "Planned", "Running"];

    private static readonly string[] MethodFolders = ["Districts", "History", "Planned"];

    private static readonly Lazy<SourceProject> SystemsSource = new(() => SourceProject.Read("Systems"));

    [Fact]
    public void Each_folder_of_City_uses_only_those_before_it() => AssertNone(SourceProject.Read("City").BreachesOf(CityOrder));

    [Fact]
    public void Each_folder_of_Systems_uses_only_those_before_it() => AssertNone(SystemsSource.Value.BreachesOf(SystemsOrder));

    [Fact]
    public void A_method_is_used_only_by_later_methods_and_by_Running()
    {
        static bool MayUse(string user, string method) => user == "Running" || MethodFolders.SkipWhile(one => one != method).Contains(user);

        AssertNone(SystemsSource.Value.Uses((user, used) => MethodFolders.Contains(used) && !MayUse(user, used)));
    }

    [Fact]
    public void No_two_types_have_one_name()
    {
        string[] projects = ["Ecs", "City", "Systems", "Agents", "Render", "Formats", "Engine"];
        var types = projects.SelectMany(project => System.Reflection.Assembly.Load($"Cityloom.{project}").GetTypes())
            .Where(type => !type.IsNested && type.Namespace?.StartsWith("Cityloom", StringComparison.Ordinal) == true);

        AssertNone(types.GroupBy(type => type.Name).Where(same => same.Count() > 1).Select(same => string.Join(" and ", same)));
    }

    [Theory]
    [InlineData("class Kerb { Tower tower; }", "Tower")]
    [InlineData("class Kerb { List<Tower>[] towers; }", "Tower")]
    [InlineData("class Kerb { const int Floors = Tower.Floors; }", "Tower")]
    [InlineData("class Kerb { Func<int> roof = () => (int)Roof.Flat; }", "Roof")]
    [InlineData("class Kerb { int Height() => 3.Doubled(); }", "Sums")]
    [InlineData("[Tall] class Kerb;", "TallAttribute")]
    public void A_use_of_a_later_folder_is_named(string early, string type) =>
        Assert.Equal([$"Low/Kerb.cs uses {type} of High/Deep/Tower.cs"], Breaches(("Low/Kerb.cs", early)));

    [Theory]
    [InlineData("class Kerb { int Tower { get; } int Twice() => 2 * Tower; }")]
    [InlineData("class Kerb { int Doubled() => 2; int Four() => this.Doubled() * 2; }")]
    [InlineData("class Kerb { class Tower; Tower own; }")]
    [InlineData("""/** <see cref="Tower"/> */ class Kerb { string name = "Tower"; }""")]
    public void A_word_that_is_only_spelt_like_a_type_is_no_use(string early) => Assert.Empty(Breaches(("Low/Kerb.cs", early)));

    [Theory]
    [InlineData("Kerb.cs")]
    [InlineData("Utils/Kerb.cs")]
    public void A_file_outside_the_folders_is_named(string path) =>
        Assert.Equal([$"{path} is in none of the folders"], Breaches((path, "class Kerb;")));

    private static string[] Breaches((string Path, string Text) early)
    {
        const string Late = """
            class Tower { public const int Floors = 9; Kerb kerb; }
            enum Roof { Flat }
            static class Sums { public static int Doubled(this int number) => 2 * number; }
            class TallAttribute : Attribute;
            """;
        return new SourceProject("Sample", early, ("High/Deep/Tower.cs", Late)).BreachesOf(["Low", "High"]);
    }

    /// <summary>Assert.Empty would show only the first few, and cut those short.</summary>
    private static void AssertNone(IEnumerable<string> breaches)
    {
        string all = string.Join('\n', breaches);
        Assert.True(all == "", all);
    }
}
