using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;

namespace Cityloom.Tests;

public sealed class SchemaTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("model")]
    [InlineData("settings")]
    [InlineData("history")]
    public void The_command_prints_the_published_schema_which_is_itself_valid(string kind)
    {
        Assert.Equal(Schemas.Text(kind), scratch.Cityloom($"schema {kind}").Out);
        Assert.True(MetaSchemas.Draft7.Evaluate(JsonNode.Parse(Schemas.Text(kind))).IsValid);
    }

    [Fact]
    public void What_cityloom_prints_is_valid_and_a_slip_is_not()
    {
        Assert.All(LandUseModel.BuiltInNames, name => Assert.True(IsValid("model", scratch.Cityloom($"models show {name}").Out)));
        Assert.All(History.BuiltInNames, name => Assert.True(IsValid("history", scratch.Cityloom($"histories show {name}").Out)));
        Assert.True(
            IsValid("settings", SettingsJson.Write(new CitySettings { Center = (1, 2) }.With("agents.fill", "0.2")).ToJsonString()));
        Assert.False(IsValid("model", """{ "roads": { "pavment": 2 } }""") || IsValid("settings", """{ "diamter": 1 }"""));
    }

    [Theory]
    [InlineData("model")]
    [InlineData("history")]
    public void A_schema_has_the_keys_and_the_ranges_of_its_reader(string kind)
    {
        var sample = JsonNode.Parse(scratch.Cityloom(kind == "model" ? "models show linear-city" : "histories show european").Out);
        string Refusal(string[] path, JsonNode value)
        {
            var json = sample.DeepClone();
            var node = json;
            foreach (var (key, next) in path.Zip(path[1..]))
            {
                bool HasNext(KeyValuePair<string, JsonNode> one) => one.Value is JsonObject inner && inner.ContainsKey(next);
                node = key == "#" ? node[0]
                    : key == "*" ? node.AsObject().OrderByDescending(HasNext).First().Value
                    : node[key] ??= new JsonObject();
            }

            node[path[^1] == "*" ? node.AsObject().FirstOrDefault().Key ?? "church" : path[^1]] = value;
            return Record.Exception(() => Read(kind, json.ToJsonString()))?.Message ?? "accepted";
        }

        foreach (var (path, schema) in Schemas.Nodes(kind).Where(node => node.Schema["properties"] is not null))
        {
            string known = Regex.Match(Refusal([.. path, "unheard-of"], 1), "Choose from (.*)\\.").Groups[1].Value;
            Assert.Equal(
                schema["properties"].AsObject().Select(one => one.Key).Except(["$schema", "extends"]).Order(), known.Split(", ").Order());
        }

        foreach (var (path, least, most) in Schemas.Numbers(kind))
            Assert.Contains(FormattableString.Invariant($"from {least} to {most}"), Refusal(path, most + 1));
    }

    [Fact]
    public void Every_file_that_the_manual_shows_is_valid_and_is_read()
    {
        var pages = Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "Manual"), "*.md").Select(File.ReadAllText);
        var files = pages.SelectMany(page => Regex.Matches(page, "(?s)```json (model|settings|history)\n(.*?)```")).ToList();

        Assert.True(files.Count >= 5);
        Assert.All(files, file => Assert.True(IsValid(file.Groups[1].Value, file.Groups[2].Value)));
        Assert.All(files, file => Read(file.Groups[1].Value, file.Groups[2].Value));
    }

    private static bool IsValid(string kind, string json) => JsonSchema.FromText(Schemas.Text(kind))
        .Evaluate(JsonNode.Parse(json, documentOptions: new() { CommentHandling = JsonCommentHandling.Skip })).IsValid;

    private static void Read(string kind, string json)
    {
        if (kind == "model")
            LandUseModel.Parse(json);
        else if (kind == "history")
            HistoryReader.Read(JsonInput.Parse(json, kind), LandUseModel.Load("western-europe"));
        else
            SettingsJson.Read(JsonInput.Parse(json, kind)).Validate();
    }
}
