using System.Text.Json.Nodes;

namespace Cityloom.Tests;

public sealed class PluginNameTests : IDisposable
{
    private const string Village = "--diameter 600 --terrain flat";
    private const string Here = "--plugin ~/here/Suburbs.dll";
    private const string There = "--plugin ~/there/Suburbs.dll";

    private readonly Scratch scratch = new();

    public PluginNameTests()
    {
        foreach (string folder in new[] { "here", "there" })
        {
            Directory.CreateDirectory(scratch[folder]);
            File.Copy(Scratch.Sample("Suburbs"), scratch[$"{folder}/Suburbs.dll"]);
        }
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_plug_in_in_two_folders_gives_the_same_bytes_in_every_format()
    {
        foreach (var (name, plugin) in new[] { ("a", Here), ("b", There) })
        {
            string outputs = string.Join(' ', FileFormats.Extensions.Select(format => $"-o ~/{name}.{format}"));
            Succeed($"generate {Village} {plugin} --image-height 100 {outputs}");
        }

        Assert.All(FileFormats.Extensions, format =>
            Assert.Equal(File.ReadAllBytes(scratch[$"a.{format}"]), File.ReadAllBytes(scratch[$"b.{format}"])));
        Succeed($"grow ~/a.city --with suburbs --steps 1 {There} -o ~/a.city");
        Assert.Equal("Suburbs.dll", (string)JsonNode.Parse(Succeed("stats ~/a.city --json").Out)["settings"]["plugin"]);
    }

    [Fact]
    public void A_settings_file_loads_a_path_and_a_name_alone_is_told_what_to_add()
    {
        var settings = new JsonObject { ["plugin"] = scratch["here/Suburbs.dll"], ["grow"] = "suburbs 1" };
        scratch.Write("path.json", settings.ToJsonString());
        Succeed($"generate {Village} --settings ~/path.json -o ~/a.city -o ~/a.geojson");

        scratch.Write("name.json", JsonNode.Parse(Succeed("stats ~/a.city --json").Out)["settings"].ToJsonString());
        foreach (string source in new[] { "name.json", "a.city", "a.geojson" })
        {
            var outcome = scratch.Cityloom($"generate --settings ~/{source} -o ~/b.geojson");
            Assert.Equal(2, outcome.Status);
            Assert.Matches($"{source}.* Suburbs.dll.* with --plugin", outcome.Error);

            Succeed($"generate --settings ~/{source} {There} -o ~/b.geojson");
            Assert.Equal(File.ReadAllText(scratch["a.geojson"]), File.ReadAllText(scratch["b.geojson"]));
        }
    }

    [Fact]
    public void A_batch_holds_no_path_and_resumes_with_its_plug_in_in_another_folder()
    {
        Succeed($"batch {Village} --seeds 1 --out ~/set {Here}");
        Assert.Contains("1 there already", Succeed($"batch {Village} --seeds 1..2 --out ~/set {There}").Out);

        Assert.Equal(["Suburbs.dll", "Suburbs.dll"], scratch.Manifest("set").Select(row => row["plugin"]));
        var files = Directory.GetFiles(scratch["set"], "*", SearchOption.AllDirectories);
        Assert.All(files, file => Assert.DoesNotContain(scratch[""], File.ReadAllText(file)));
    }

    [Fact]
    public void A_batch_that_holds_paths_as_those_of_the_first_release_do_resumes_and_notices_a_changed_plug_in()
    {
        Succeed($"batch {Village} --seeds 1 --out ~/set {Here}");
        string path = JsonValue.Create(scratch["here/Suburbs.dll"]).ToJsonString().Trim('"');
        scratch.Write("set/batch.json", File.ReadAllText(scratch["set/batch.json"]).Replace("Suburbs.dll", path));

        Assert.Contains("1 there already", Succeed($"batch {Village} --seeds 1..2 --out ~/set {Here}").Out);
        File.AppendAllText(scratch["there/Suburbs.dll"], " ");
        Assert.Contains("batch: Suburbs.dll has changed.", scratch.Cityloom($"batch {Village} --seeds 1 --out ~/set {There}").Error);
    }

    [Fact]
    public void A_failed_citys_error_names_the_plug_in_without_its_folder()
    {
        scratch.Cityloom($"batch {Village} --seeds 1 --name term --out ~/set --plugin", typeof(FaultyPlugin).Assembly.Location);
        Assert.Contains("The plug-in Cityloom.Tests.dll failed", scratch.Manifest("set")[0]["error"]);
    }

    [Fact]
    public async Task The_viewers_command_for_a_saved_city_has_the_path_of_the_plug_in_that_is_loaded()
    {
        Succeed($"generate {Village} {Here} -o ~/a.city");
        string loaded = scratch["there/Suburbs.dll"];
        var session = new Viewer.Session(new CitySettings { Plugins = [loaded] }, Plugins.Load(loaded));

        await session.Open(scratch["a.city"]);

        Assert.Contains(loaded, Viewer.CommandText.For(session.Shown.SettingsToHere, powerShell: false));
    }

    [Fact]
    public void A_path_of_any_system_is_written_as_its_name()
    {
        var settings = new CitySettings { Plugins = [@"C:\plug-ins\Tram.dll", "/opt/Flood.dll", "Tram.dll"] };
        Assert.Equal("Tram.dll\nFlood.dll", (string)SettingsJson.Write(settings)["plugin"]);
    }

    private Outcome Succeed(string words)
    {
        var outcome = scratch.Cityloom(words);
        Assert.True(outcome.Status == 0, outcome.Error);
        return outcome;
    }
}
