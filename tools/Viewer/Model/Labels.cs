namespace Cityloom.Viewer;

/// <summary>The names in settings and models, as the window shows them.</summary>
internal static class Labels
{
    public static string Of(string name) => name switch
    {
        "western-europe" => "Western Europe",
        "north-america" => "North America",
        "cbd" => "Business district",
        [var first, .. var rest] => char.ToUpperInvariant(first) + rest.Replace('-', ' '),
        _ => "",
    };
}
