using System.Text.RegularExpressions;

namespace Cityloom.Tests;

public class ApiWordsTests
{
    [Theory]
    [InlineData("Move it with --center, or raise --diameter.", "Move it with CitySettings.Center, or raise CitySettings.Diameter.")]
    [InlineData("Try --population 900, or --diameter 2.5km.", "Try CitySettings.Plan.Population = 900, or CitySettings.Diameter = 2500.")]
    [InlineData("If not, add --sea-level -3.5.", "If not, add CitySettings.SeaLevel = -3.5.")]
    [InlineData("Add --water none, or --water FILE.", "Add CitySettings.Water = \"none\", or CitySettings.Water.")]
    [InlineData("With --center X,Y and --origin 4,52.", "With CitySettings.Center and CitySettings.Origin = (4, 52).")]
    [InlineData("In ft, as --height-unit says.", "In ft, as CitySettings.HeightUnit says.")]
    [InlineData("Change --neighbours.", "Change CitySettings.Options[\"history.neighbours\"].")]
    [InlineData("Lower --agents.fill, or move.", "Lower CitySettings.Options[\"agents.fill\"], or move.")]
    [InlineData("The file's size and the agents' --seed.", "The file's size and the agents' CitySettings.Seed.")]
    public void An_option_becomes_its_property_and_its_value_becomes_C_sharp(string message, string expected) =>
        Assert.Equal(expected, new ApiWords(new CitySettings()).Reworded(message));

    [Theory]
    [InlineData("old --seed town", "old --seed town was saved early.")]
    [InlineData("a --center b.tif", "Use a --center b-converted.tif.")]
    [InlineData("--diameter", "--diameter: its folder does not exist.")]
    [InlineData("", "'raise --diameter now' is not known.")]
    [InlineData("", "maps/--seed.png, x--seed, --seed/a and --seedling are gone.")]
    [InlineData("", "gdal_translate -co TILED=YES --config A B")]
    public void A_users_text_is_left_alone(string text, string message) =>
        Assert.Equal(
            $"{message} Raise CitySettings.Diameter.", new ApiWords(new CitySettings(), text).Reworded($"{message} Raise --diameter."));

    [Fact]
    public void Every_settings_property_exists()
    {
        foreach (var setting in Setting.All)
        {
            var type = typeof(CitySettings);
            foreach (string name in setting.Property.Split('[')[0].Split('.'))
            {
                type = type.GetProperty(name)?.PropertyType;
                Assert.True(type is not null, $"CitySettings has no {setting.Property} for --{setting.Name}.");
            }
        }
    }

    [Fact]
    public void No_text_in_the_libraries_keeps_an_option_or_a_command()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(root.FullName, "Engine.sln")))
            root = root.Parent;

        // Masks are written only by batches and by MaskFile, and the table's texts are the command's help.
        var files = Directory.GetFiles(Path.Join(root.FullName, "src"), "*.cs", SearchOption.AllDirectories)
            .Where(path => Path.GetFileName(path) is not ("MaskFile.cs" or "SettingTable.cs" or "ApiWords.cs"));
        var typed = new Regex(@"(^| )(--[a-z]|cityloom [a-z]|-o )");
        var lines = files.SelectMany(File.ReadLines).Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal));
        string[] texts = [.. lines.SelectMany(line => line.Split('"').Skip(1).SkipLast(1)).Where(text => typed.IsMatch(text))];

        Assert.True(texts.Length > 50);
        Assert.All(texts, text => Assert.DoesNotMatch(typed, new ApiWords(new CitySettings()).Reworded(text)));
    }
}
