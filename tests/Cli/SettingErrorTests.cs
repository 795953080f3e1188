using System.Text.Json.Nodes;

namespace Cityloom.Tests;

public sealed class SettingErrorTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("districts", "core", "gothic")]
    [InlineData("districts", "model", "mars")]
    [InlineData("districts", "until", "lunch")]
    [InlineData("districts", "sea-level", "3")]
    [InlineData("districts", "center", "90000,0")]
    [InlineData("districts", "grow", "weeds 3")]
    [InlineData("districts", "radials", "4")]
    [InlineData("planned", "shares", "residential=50")]
    [InlineData("planned", "shares", "residential=5,green=95")]
    [InlineData("planned", "pins", "0 office=20")]
    [InlineData("planned", "density-crest", "100")]
    [InlineData("history", "history", "roman")]
    [InlineData("history", "neighbours", "12")]
    [InlineData("history", "history.start", "0")]
    [InlineData("agents", "agents.fill", "7")]
    [InlineData("agents", "diameter", "16km")]
    [InlineData("agents", "steering", "glue 100 0,0")]
    public void A_fault_in_a_file_is_told_as_in_an_option_but_with_the_line(string method, string setting, string value)
    {
        string file = scratch.Write("a.json", $"{{\n\"{setting}\": {JsonValue.Create(value).ToJsonString()} }}");
        string command = $"generate --method {method} --terrain flat -o ~/a.city";

        var typed = scratch.Cityloom(command, $"--{setting}", value);
        var read = scratch.Cityloom(command, "--settings", file);

        Assert.Equal(2, read.Status);
        Assert.Contains($"--{setting}: ", typed.Error, StringComparison.Ordinal);
        Assert.Equal(typed.Error.Replace($"--{setting}: ", $"{file}, line 2: {setting}: ", StringComparison.Ordinal), read.Error);
    }

    [Fact]
    public void An_option_that_overrides_the_file_takes_the_blame()
    {
        var outcome = scratch.Cityloom("generate --highways 40 -o ~/a.city --settings", scratch.Write("a.json", "{ \"highways\": 2 }"));

        Assert.Contains("--highways: 40 is outside 0 to 12.", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_setting_is_known_by_its_error_and_never_by_the_words()
    {
        var error = Assert.Throws<InputException>(new CitySettings { Highways = 40 }.Validate);

        Assert.Equal("highways", error.Setting);
        Assert.Equal("here: 40 is outside 0 to 12.", error.MessageAt("here"));
        Assert.Equal(error.Message, new InputException(error.Message).MessageAt("here"));
    }
}
