The libraries in lib/, with the licences that their own poms state, by their usual short names.
Catchflow uses each unchanged, and one with several licences under any that is not the GPL.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${(library.groupId + ":" + library.artifactId + ":" + library.version)?right_pad(75)} ${entry.getValue()?join(", ")}
</#list>
