using System.Text.Json;
using BlocksPlanner.Reading.Standard;

namespace BlocksPlanner.Tests.Support;

/// <summary>Writes a plan of the four standard actions, such as <c>stack a b</c>, as a language model might.</summary>
internal static class AnswerStyles
{
    private static readonly Func<string[], string>[] Wordings =
    [
        words => $"({string.Join(' ', words)})",
        words => $"{words[0].Replace('-', '_')}({string.Join(", ", words[1..])})",
        words => string.Join(' ', words).ToUpperInvariant(),
        words => English(words, name => $"the {name} block", "from on top of", "on top of"),
        words =>
            English(words, name => $"block {name}", "from", "onto")
            + (
                words.Length == 2
                    ? words[0] == "pick-up"
                        ? " from the table"
                        : " on the table"
                    : ""),
        words => English(words, name => name, "off", "on"),
    ];

    private static readonly Func<int, string, string>[] Items =
    [
        (_, step) => step,
        (number, step) => $"{number}. {step}",
        (number, step) => $"{number}) **{step}** (the hand allows it).",
        (number, step) => $"**Step {number}:** {step}.\n",
        (number, step) => $"### Step {number}: {step}\nThis changes the stacks.\n",
        (number, step) => $"{number}. **{step}**\n   - The hand is ready, so this is fine.\n",
        (number, step) => $"{number}. **Carry on:**\n   - Action: {step}\n   - Result: the stacks have changed.",
        (number, step) => $"| {number} | `{step}` | fine |",
        (_, step) => $"- {step}",
        (_, step) => $"* `{step}`",
    ];

    private const string Draft = "1. Pick up b1\n2. Stack b1 on b1";

    private static readonly Func<string, string>[] Frames =
    [
        plan => plan,
        plan => $"\e[1;32m{plan}\e[0m",
        plan => $"Sure! Here is the plan:\n\n{plan}\n\nThis reaches the goal.",
        plan =>
            $"A first try:\n{Draft}\n\nThat fails. The final plan:\n\n{plan}\n\nFinal state:\n- b1 is on the table\n- the hand is empty",
        plan => $"<think>\n[PLAN]\n{Draft}\n[PLAN END]\n</think>\n{plan}",
        plan => $"{Draft}\n\n[PLAN]\n{plan}\n[PLAN END]\n\nAn alternative:\n{Draft}",
        plan => $"{plan}\n[PLAN END]<|im_end|>",
        plan => $"[THINK]{Draft}[/THINK]\n{plan.Replace(" ", "&nbsp;")}",
        plan => $"<answer>{plan}</answer>".Replace("\n", "\r\n"),
        plan => $"The start:\n```\n[b1]\n[b2] [b3]\n```\nThe plan:\n```text\n{plan}\n```\nGood luck!",
    ];

    /// <summary>Shortest plans, each with many seeds for its style.</summary>
    public static IEnumerable<(ProblemFile Problem, List<string> Plan, int Seed)> Samples(bool asPddl)
    {
        for (int number = 0; number < 10; number++)
        {
            var pddl = new StandardPddl(SampleProblems.Uniform(5, number));
            var text = new StringWriter();
            pddl.WriteProblem(text, "p");
            var problem = asPddl ? ProblemFile.Parse($"{text}") : new ProblemFile(SampleProblems.Uniform(5, number));
            string[] plan =
            [
                .. pddl.ActionsFor(SampleProblems.Uniform(5, number).Solve().MovesByNumber()).Select(action =>
                    action[1..^1]),
            ];
            for (int seed = 50 * number; seed < 50 * (number + 1) && plan.Length > 2; seed++)
                yield return (problem, [.. plan], seed);
        }
    }

    public static string Word(string step, int seed) => Wordings[seed % Wordings.Length](step.Split(' '));

    /// <param name="plan">The steps.</param>
    /// <param name="seed">Chooses the style.</param>
    /// <param name="change">Gets each step in words, and its index.</param>
    public static string Wrap(IEnumerable<string> plan, int seed, Func<string, int, string>? change = null)
    {
        var random = new SeededRandom((ulong)seed);
        var (wording, item, frame) = (Pick(Wordings), Pick(Items), Pick(Frames));
        string[] steps = [.. plan.Select(step => wording(step.Split(' '))).Select(change ?? ((step, _) => step))];
        return random.Below(10) switch
        {
            0 =>
                $"Here it is:\n```json\n{JsonSerializer.Serialize(new { plan = steps }, JsonSerializerOptions.Web)}\n```",
            1 => $"First, {string.Join(", then ", steps)}.",
            _ => frame(string.Join('\n', steps.Select((step, index) => item(index + 1, step)))),
        };

        T Pick<T>(T[] choices) => choices[random.Below(choices.Length)];
    }

    private static string English(string[] words, Func<string, string> name, string from, string onto) =>
        $"{words[0].Replace('-', ' ')} {name(words[1])}"
        + (words.Length == 3 ? $" {(words[0] == "unstack" ? from : onto)} {name(words[2])}" : "");
}
