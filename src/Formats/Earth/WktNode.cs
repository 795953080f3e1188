using System.Text.RegularExpressions;

namespace Cityloom.Formats;

/// <summary>A keyword of well-known text with what stands in its brackets: UNIT["metre",1] has two values and no children.</summary>
internal sealed partial record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    private const int MostDepth = 32;

    public string Name => Values.FirstOrDefault() ?? "";

    /// <summary>A node with no keyword, whose children are those of the text; null if the text is malformed.</summary>
    public static WktNode? Parse(string text)
    {
        var open = new Stack<WktNode>([new WktNode("", [], [])]);
        int end = 0;
        for (var token = Token().Match(text); token.Success; token = token.NextMatch())
        {
            end = token.Index + token.Length;
            if (token.Groups["keyword"] is { Success: true } keyword)
            {
                var node = new WktNode(keyword.Value.ToUpperInvariant(), [], []);
                open.Peek().Children.Add(node);
                open.Push(node);
            }
            else if (token.Groups["value"] is { Success: true } value)
            {
                open.Peek().Values.Add(value.Value);
            }
            else
            {
                open.Pop();
            }

            if (open.Count is 0 or > MostDepth)
                return null;
        }
        bool isWhole = open.Count == 1 && text.AsSpan(end).Trim().Trim("\0\u001a").IsEmpty;
        return isWhole && open.Peek() is { Values: [], Children: [_, ..] } root ? root : null;
    }

    public double? Number(int place) => TextInput.Number(Values.ElementAtOrDefault(place));

    public IEnumerable<WktNode> All(params string[] keywords) => Children.Where(child => keywords.Contains(child.Keyword));

    public WktNode? Child(params string[] keywords) => All(keywords).FirstOrDefault();

    /// <summary>The first node of a kind at any depth.</summary>
    public WktNode? Find(params string[] keywords) =>
        Children.Select(child => keywords.Contains(child.Keyword) ? child : child.Find(keywords)).OfType<WktNode>().FirstOrDefault();

    [GeneratedRegex("""\G[\s,]*(?:(?<keyword>(?>\w+))\s*[\[(]|"(?<value>(?>[^"]|"")*)"|(?<value>[-+.:\w]+)|[\])])""")]
    private static partial Regex Token();
}
