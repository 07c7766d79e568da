<p class="tpl">'''Note:''' {{{1}}}</p>
